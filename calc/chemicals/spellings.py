"""Find the few spellings that are worth comparing closely with a misspelled name."""

from collections import Counter
from collections.abc import Iterable


class SpellingIndex:
    """Spellings by each run of three characters in them, since difflib is too slow to see all."""

    def __init__(self, spellings: Iterable[str]) -> None:
        self._by_triple: dict[str, list[str]] = {}
        for spelling in spellings:
            for triple in _triples(spelling):
                self._by_triple.setdefault(triple, []).append(spelling)

    def shortlist(self, wanted: str, most: int) -> list[str]:
        """The spellings that have most in common with `wanted`, the likeliest first."""
        shared = Counter(
            it for triple in _triples(wanted) for it in self._by_triple.get(triple, ())
        )
        return sorted(shared, key=lambda it: -shared[it] / (len(it) + len(wanted)))[:most]


def _triples(spelling: str) -> list[str]:
    padded = f"  {spelling} "
    return list(dict.fromkeys(padded[at : at + 3] for at in range(len(spelling) + 1)))
