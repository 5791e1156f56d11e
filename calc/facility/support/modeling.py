"""Each stack's run of the AERMOD worksheet. A stack is run again only when its answers change."""

import json
from collections.abc import Mapping, Sequence
from functools import lru_cache
from re import sub
from typing import NamedTuple

from calc.dispersion.aermod import WORKSHEET as AERMOD
from calc.facility.support.inputs import Facility, Stack
from calc.outputs import MODELED_SOURCE, SourceResult
from calc.sheet import Result, ResultTable, Sheet
from calc.sheet.notes import DEFAULT_USED, IMPLAUSIBLE
from calc.sheet.outcome import Outcome
from calc.sheet.problems import Unanswered
from calc.sheet.progress import progress_within

BY_STACK = ResultTable(
    "Each stack, by AERMOD",
    {
        "name": Result("Stack"),
        "unit_concentration": Result("Highest 1-hour for each g/s", "ug/m3 per g/s"),
        "maximum_distance": Result("At", "m"),
        "weather": Result("Weather"),
        "in_cavity": Result("In a building's cavity?"),
    },
    hides_blank_columns=True,
)


class Modeled(NamedTuple):
    stack: Stack
    outcome: Outcome

    @property
    def result(self) -> SourceResult | None:
        """None if the plume reaches no receptor."""
        given = self.outcome.gives.get(MODELED_SOURCE)
        return given.value if given else None


def model(site: Facility, stack: Stack, **changes: str) -> Modeled:
    return Modeled(stack, _run(json.dumps(site.model_answers(stack) | changes)))


@lru_cache(maxsize=64)
def _run(answers: str) -> Outcome:
    intake, outcome, *_ = AERMOD.draft(json.loads(answers))
    if intake.problems:
        raise Unanswered  # the facility's form has each of these at its own field
    return outcome


def model_stacks(sheet: Sheet, site: Facility, stacks: Sequence[Stack]) -> list[Modeled]:
    """Run the stacks one after another, and write what each finds."""
    runs = []
    for place, stack in enumerate(stacks):
        with progress_within(place / len(stacks), (place + 1) / len(stacks)):
            runs.append(model(site, stack))
    for run in runs:
        sheet.include(run.stack.name, run.outcome)
        _pass_on_notes(sheet, site, run)
    columns = list(BY_STACK.columns)[1:]
    sheet.rows("by_stack", [[it.stack.name, *_values(it.outcome, columns)] for it in runs])
    if decks := {it.stack.name: it.outcome.input_deck for it in runs if it.outcome.input_deck}:
        sheet.input_deck(lambda: _in_folders({name: deck() for name, deck in decks.items()}))
    return runs


def _values(outcome: Outcome, names: Sequence[str]) -> list[float | str | bool | None]:
    return [outcome.results[it].value if it in outcome.results else None for it in names]


def _in_folders(decks: Mapping[str, Mapping[str, str]]) -> dict[str, str]:
    return {
        "{}-{}/{}".format(number, sub(r"\W+", "-", stack), file): text
        for number, (stack, files) in enumerate(decks.items(), 1)
        for file, text in files.items()
    }


def _pass_on_notes(sheet: Sheet, site: Facility, run: Modeled) -> None:
    for doubt in run.outcome.doubts:
        sheet.doubt(*site.place_of(run.stack, doubt.field), doubt.text)
    for note in run.outcome.notes:
        if note.code not in (IMPLAUSIBLE.code, DEFAULT_USED.code):
            text = f"{run.stack.name}: {note.text}"
            sheet.add_note(note._replace(text=text, field=""))
