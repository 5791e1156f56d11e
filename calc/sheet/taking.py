"""Work out what one run's result puts in another worksheet's inputs."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from calc.sheet.cautions import Caution, cautions_in
from calc.sheet.links import LinkedRow
from calc.sheet.notes import OUTDATED, NoteKind
from calc.sheet.worksheet import Draft, Worksheet

SPLIT_SITE = NoteKind.provisional(
    "split-site", "Limits for the whole site are judged in two runs. Mark one as a trial."
)
TRIAL = NoteKind.warning("trial-run", "The run is a trial, and does not speak for the site.")
# These are about a run's own verdict, and do not go with its figures.
_STAYING = (SPLIT_SITE.code, TRIAL.code)


class Taken(NamedTuple):
    """Answers and rows as they could be typed, less any that the giver leaves to the user."""

    answers: Mapping[str, object]
    tables: Mapping[str, Sequence[LinkedRow]]
    cautions: list[Caution]


def taken(taker: Worksheet[Any], giver: Draft) -> Taken:
    """All that `taker` takes from a finished draft, with the cautions that came to that."""
    answers: dict[str, object] = {}
    tables: dict[str, Sequence[LinkedRow]] = {}
    own = (it._replace(table="") for it in cautions_in(giver.typed))  # the taker has other tables
    cautions = [it for it in own if it.code not in _STAYING]
    outdated = (it for it in giver.outcome.notes if it.code == OUTDATED.code and it.provisional)
    cautions += (Caution.of(OUTDATED, it.text) for it in outdated)
    for take in (it for it in taker.takes if it.output in giver.outcome.gives):
        value, warnings = giver.outcome.gives[take.output]
        filled = take.fill(value)
        answers |= _stated(filled.answers)
        for name, rows in filled.tables.items():
            tables[name] = [row._replace(cells=_stated(row.cells)) for row in rows]
        kind = take.output.caution
        cautions += (Caution.of(kind, text) for text in (*filled.cautions, *warnings))
    return Taken(answers, tables, list(dict.fromkeys(cautions)))


def _stated(answers: Mapping[str, object]) -> dict[str, object]:
    return {name: answer for name, answer in answers.items() if answer is not None}
