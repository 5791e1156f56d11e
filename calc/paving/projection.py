"""Project emissions by the change in paving and in its control (section 3.3.5)."""

from calc.paving.support.outputs import take_annual
from calc.sheet import (
    NOT_A_FRACTION,
    PERCENT,
    Bounds,
    Example,
    InAYear,
    Inputs,
    Quantity,
    Result,
    Sheet,
    Worksheet,
    doubt,
    show,
)

_GREATEST_USUAL_CHANGE = 5


class Projection(Inputs):
    base = InAYear("Emissions in the base year", "lb", offered=("lb", "ton", "kg", "Mg"))
    base_activity = Quantity(
        "Activity in the base year",
        "",
        bounds=Bounds(above=0),
        hint="Lane miles, VMT or highway spending.",
    )
    future_activity = Quantity("Activity in the future year", "", hint="In the same measure.")
    added_control = (
        Quantity(
            "Added control", "%", bounds=PERCENT, hint="Only the cut that new rules will bring."
        )
        .usually(at_least=1, or_zero=True, mend=NOT_A_FRACTION)
        .defaulting_to("0 %", because="so no new rule is assumed")
    )

    @doubt("future_activity")
    def both_activities_are_in_one_measure(self) -> str | None:
        growth = self.future_activity / self.base_activity
        if not 1 / _GREATEST_USUAL_CHANGE <= growth.value <= _GREATEST_USUAL_CHANGE:
            return (
                f"This is {show(growth)} times the base year's. Give the activity itself, in the "
                "same measure, and not its growth."
            )
        return None


def calculate(sheet: Sheet, given: Projection) -> None:
    sheet.part("The future year", "Section 3.3.5")
    growth = given.future_activity / given.base_activity
    growth = sheet.line("G", "Growth factor", growth, "", result="growth_factor")
    left = sheet.line("C", "Control factor", 1 - given.added_control / 100, "")
    sheet.line("E", "Projected emissions", given.base * growth * left, "lb", result="projected")


WORKSHEET = Worksheet(
    "paving-projection",
    title="Projected paving emissions",
    summary="A future year's emissions, from the growth in paving and any new control.",
    source="paving",
    inputs=Projection,
    calculate=calculate,
    takes=(take_annual("Project to a future year", "base"),),
    results={
        "projected": Result("Projected emissions", "lb"),
        "growth_factor": Result("Growth factor", ""),
    },
    example=Example(
        "The source prints no example. Here lane miles grow by a tenth, and a new rule cuts 20 %.",
        inputs={
            "base": "86,000 lb",
            "base_activity": "1,500",
            "future_activity": "1,650",
            "added_control": "20 %",
        },
        verdict=None,
        results={"projected": 75_680},
    ),
)
