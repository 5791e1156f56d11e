"""The inputs of the opacity worksheet."""

from collections.abc import Iterator

from calc.roofing.support.editions import IN_FORCE, NEWEST
from calc.roofing.support.facility import STILL, TANK, facility_field
from calc.roofing.support.opacity_readings import Opacity
from calc.sheet import (
    PERCENT,
    Bounds,
    Entered,
    Inputs,
    Objection,
    Quantity,
    SiteDetails,
    Table,
    YesNo,
    show,
)
from calc.sheet.fields.base import Field

_FIGURES = NEWEST.figures("calc.roofing.opacity")
_MOST_READINGS = 5760  # a day's, so that a record never needs a second clearing of the lines


def _reading_number(label: str, hint: str = "") -> Field[Entered | None]:
    """An optional field for the place of one of a tank's readings, counted from 1."""
    field = Quantity(label, "", bounds=Bounds(at_least=1, at_most=_MOST_READINGS), hint=hint)
    return field.only_when("facility", TANK).since_edition(IN_FORCE).optional()


class Reading(Inputs):
    opacity = Opacity()


class Observation(SiteDetails):
    facility = facility_field()
    initial_test = (
        YesNo(
            "Is this the facility's initial test?",
            hint=f"That takes {show(_FIGURES['initial_time'])} of readings.",
        )
        .since_edition(IN_FORCE)
        .optional()
    )
    ducted_to_saturator = (
        YesNo("Was it ducted to a saturator's control device, with that running?")
        .defaulting_to("no", because="so the tank's own limit applies")
        .only_when("facility", TANK)
    )
    firing_fuel_oil = (
        YesNo("Was the afterburner firing fuel oil?")
        .only_when("facility", STILL)
        .since_edition(IN_FORCE)
        .optional()
    )
    fuel_oil_limit = (
        Quantity(
            "Limit that EPA has set for this still on fuel oil",
            "%",
            bounds=PERCENT,
            hint="Only one published under § 60.474(g). A state permit's limit does not count.",
        )
        .usually(at_most=20, mend="Check it against the notice in the Federal Register.")
        .only_when("facility", STILL)
        .since_edition(IN_FORCE)
        .optional()
    )
    fuel_oil_limit_published = (
        YesNo("Has EPA published that limit in the Federal Register?")
        .only_when("facility", STILL)
        .since_edition(IN_FORCE)
        .optional()
    )
    clearing_from = _reading_number(
        "First reading while the transfer lines were blown clear",
        f"Its number in the table. Up to {show(_FIGURES['clearing_time'])} are excused.",
    )
    clearing_to = _reading_number("Last reading while they were blown clear")
    clearing_allowed = (
        YesNo(
            "Did that clearing meet the rule's conditions?",
            hint=(
                "The control device was not bypassed, and no other clearing was excused within "
                f"{show(_FIGURES['clearing_interval'])}."
            ),
        )
        .only_when("facility", TANK)
        .since_edition(IN_FORCE)
        .optional()
    )
    readings = Table(
        "Readings",
        Reading,
        row_noun="reading",
        most_rows=_MOST_READINGS,
        bulk=True,
        hint=(
            f"One each {show(_FIGURES['reading_interval'])}, in order. Type a dash for one that "
            "was missed. Enter moves to the next box, and you can paste a column."
        ),
    ).without_gaps(seconds_apart=_FIGURES["reading_interval"].value)

    def objections(self) -> Iterator[Objection]:
        ends = {"clearing_from": self.clearing_from, "clearing_to": self.clearing_to}
        if all(it is None for it in ends.values()):
            return
        earliest, latest = 1.0, len(self.readings)
        for name, number in ends.items():
            if number is None:
                yield Objection(self, name, "Give both the first reading and the last, or neither.")
            elif not (number.value.is_integer() and earliest <= number.value <= latest):
                yield Objection(self, name, f"Give a whole number from {earliest:g} to {latest:,}.")
            else:
                earliest = number.value
