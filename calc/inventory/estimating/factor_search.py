"""Find the codes, the factors and the known pollutants for an SCC, an SIC code or some words."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from calc.inventory.estimating.code_descriptions import CodeList
from calc.inventory.estimating.library import (
    FAMILY_DIGITS,
    Factor,
    FactorLibrary,
    each_factor,
    pollutant_key,
    rows_of,
    uncoded,
)
from calc.inventory.support.source_codes import Scc
from calc.sheet import Inputs, Text
from calc.sheet.fields.base import Field, Reading
from calc.sheet.problems import Unreadable, quoted

SCC, SIC, WORDS = "scc", "sic", "words"


class Query(NamedTuple):
    kind: str
    text: str


class Search(Field[Query]):
    kind = "text"

    def read(self, typed: object, owner: Inputs) -> Reading[Query]:
        text = Text(self.label).read(typed, owner).value
        bare = re.sub(r"(?i)^(?:SCC|SIC)\W*(?=[0-9])", "", text)
        if re.fullmatch(r"[0-9]{3,4}", bare):
            query = Query(SIC, bare.zfill(4))  # a spreadsheet drops the zero of 0133
        elif re.search(r"[^\W\d_]", bare):
            query = Query(WORDS, text)
        else:
            try:
                query = Query(SCC, Scc().read(bare, owner).value)
            except Unreadable:
                raise Unreadable(f"{quoted(text)} is not a whole code. {self.ask()}") from None
        return Reading(query, query.text)

    def accepts(self) -> str:
        return "an SCC of 6, 8 or 10 digits, an SIC code of 4, or some words"


class KnownPollutant(NamedTuple):
    """A pollutant that a document links with the source."""

    cas: str
    pollutant: str
    known_for: str
    reference: str


class SearchResult(NamedTuple):
    codes: list[str]
    factors: list[Factor]
    known_pollutants: list[KnownPollutant]


def search(query: Query, library: FactorLibrary, codes: CodeList) -> SearchResult:
    if query.kind == SCC:
        return _by_scc(query.text, library, codes)
    if query.kind == SIC:
        rows = [it for it in rows_of("crosswalk") if it["SIC"] == query.text]
        matching = sorted({it["SCC"] for it in rows} - {""})
        loose = [it for it in uncoded() if f"SIC {query.text}" in it.notes]
    else:
        described = ((it.scc, it.description) for it in codes.entries.values())
        matching = sorted(
            {scc for scc, description in described if _says(description, query)}
            | {scc for scc, it in library.by_code.items() if _any_says(each_factor(it), query)}
        )
        industries = {
            it["SIC"] for it in rows_of("sic_descriptions") if _says(it["Description"], query)
        }
        rows = [
            record
            for record in rows_of("crosswalk")
            if record["SIC"] in industries or _says(record["Process"], query)
        ]
        loose = [it for it in uncoded() if _any_says(iter([it]), query)]
    factors = [it for scc in matching for it in each_factor(library.by_code.get(scc, {}))]
    factors.sort(key=lambda factor: factor.is_bundled)
    return SearchResult(
        matching, factors + loose * library.with_bundled, list(map(_known_pollutant, rows))
    )


def counted_in_appendix_i(scc: str) -> dict[str, dict[str, str]]:
    """The rows that Appendix I lists for this code, by pollutant key."""
    rows = rows_of("xatef_counts")
    code = scc if any(it["Filed under"] == scc for it in rows) else scc[:FAMILY_DIGITS]
    return {
        pollutant_key(it["CAS"] or it["Pollutant"]): it for it in rows if it["Filed under"] == code
    }


def _by_scc(scc: str, library: FactorLibrary, codes: CodeList) -> SearchResult:
    family, sets = scc[:FAMILY_DIGITS], library.sets(scc)
    relatives = {it for it in (*codes.entries, *library.by_code) if it.startswith(family)}
    crosswalk = rows_of("crosswalk")
    own = [it for it in crosswalk if it["SCC"] in (scc, family)]
    industries = {it["SIC"] for it in own}
    known_pollutants = [
        *(
            KnownPollutant(cas, name, f"SCC {scc}", "B.C. report, Table 6")
            for cas, name in library.unreadable(scc).items()
        ),
        *map(_known_pollutant, own),
        *(
            KnownPollutant(
                record["CAS"],
                record["Pollutant"],
                f"SCC {record['Filed under']}",
                "B.C. report, Appendix I",
            )
            for record in counted_in_appendix_i(scc).values()
        ),
        *(_known_pollutant(it) for it in crosswalk if it["SIC"] in industries and not it["SCC"]),
    ]
    listed = sorted(relatives, key=lambda code: (code != scc, code))
    return SearchResult(
        listed, [*each_factor(sets.full), *each_factor(sets.family)], known_pollutants
    )


def _known_pollutant(row: dict[str, str]) -> KnownPollutant:
    code = f"SCC {row['SCC']}" if row["SCC"] else f"SIC {row['SIC']}" if row["SIC"] else ""
    return KnownPollutant(row["CAS"], row["Pollutant"], code or row["Process"], row["Reference"])


def _says(text: str, query: Query) -> bool:
    """Whether a text has every word of the query, in the singular or the plural."""
    text = text.casefold()
    words = re.findall(r"\w+", query.text.casefold())
    return all((it.removesuffix("s") if len(it) > 3 else it) in text for it in words)


def _any_says(factors: Iterator[Factor], query: Query) -> bool:
    return any(_says(f"{it.per} {it.notes}", query) for it in factors)
