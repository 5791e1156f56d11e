"""Compare what the user typed with what a link gives, in a table's row or outside any table."""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from calc.sheet.display import show_typed
from calc.sheet.problems import printable

Cells = Mapping[str, Any]


class Difference(NamedTuple):
    """A typed answer that is not the linked one, or a typed row that repeats a linked one."""

    path: str
    label: str
    figures: tuple[object, ...] = ()
    """The typed one and the linked one."""
    is_kept: bool = False

    def __str__(self) -> str:
        if not self.figures:
            return f"“{self.label}” is in both"
        typed, given = map(_shown, self.figures)
        return f"“{self.label}” is {typed} here, and {given} there"

    def message(self, origin: str) -> str:
        """What to say beside the typed answer."""
        given = f"{_shown(self.figures[1])} for this" if self.figures else "this row too"
        return f"“{origin}” gives {given}. Remove yours, or choose to keep it."


def _shown(answer: object) -> str:
    return printable(show_typed(answer)) or "nothing"


def plain(typed: object) -> str:
    """An answer without the spaces and capitals that do not change it."""
    return show_typed(typed).strip().casefold()


def is_blank(typed: object) -> bool:
    return not plain(typed.get("value") if isinstance(typed, Mapping) else typed)


def differing(own: Cells, given: Cells, kept: Collection[str] = ()) -> list[str]:
    """The names under which the user has another answer. A blank counts only if it is `kept`."""
    stated = (name for name in given if name in kept or not is_blank(own.get(name)))
    return [name for name in stated if plain(own.get(name)) != plain(given[name])]


def to_fill(own: Cells, given: Cells, kept: Collection[str]) -> dict[str, Any]:
    """The given answers that the user has none of their own in place of."""
    typed_over = {*kept, *differing(own, given)}
    return {name: answer for name, answer in given.items() if name not in typed_over}
