"""Find the runs whose figures a worksheet about the whole site lacks.

A second stack that never reaches the risk screening would let that pass too easily.
"""

from collections.abc import Iterator, Mapping

from calc.sheet.notes import LEFT_OUT, Note
from calc.sites.carried_rows import filled_rows, key_of, locate, rows_of, table_of
from calc.sites.computing import Computed, with_notes
from calc.sites.site import Carried, Run


def with_omissions(site: Mapping[str, Computed]) -> dict[str, Computed]:
    """The site, in which each run that lacks another's figures has a warning about it."""
    return {key: _warned(taker, site) for key, taker in site.items()}


def omitted_from(taker: Computed, site: Mapping[str, Computed]) -> Iterator[Computed]:
    if not taker.worksheet.judges_whole_site:
        return
    for origin in site.values():
        carry = origin.carry_to(taker.run.worksheet)
        if not (carry and carry.tracked and carry.row_key):
            continue
        if any(it.id == origin.run.id for it in taker.origins):
            continue
        offer = Carried(origin.run.id, carry.answers, carry.row_key)
        if not _has_rows_for(taker.run, offer, origin.siblings):
            yield origin


def omission_in_words(origin: Computed, taker: Computed) -> str:
    return (
        f"“{taker.title}” leaves out “{origin.title}”. If that is part of the site, carry its "
        "figures. If it was only a trial, remove it."
    )


def _has_rows_for(run: Run, offer: Carried, siblings: set[str]) -> bool:
    """Whether the offer's rows were typed in, or came from another model of the same source."""
    table = table_of(offer)
    rows = filled_rows(run, table)
    places = locate(rows, table, run.carried)
    reserved = {index for (origin, _), index in places.items() if origin in siblings}
    present = {key_of(row, offer.row_key) for at, row in enumerate(rows) if at not in reserved}
    return rows_of(offer).keys() <= present


def _warned(taker: Computed, site: Mapping[str, Computed]) -> Computed:
    notes = [
        Note(LEFT_OUT, omission_in_words(origin, taker), warning=True, provisional=True)
        for origin in omitted_from(taker, site)
    ]
    return taker._replace(draft=with_notes(taker.draft, notes))
