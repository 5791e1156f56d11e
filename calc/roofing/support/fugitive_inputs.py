"""Method 22's field sheets, Figures 22-1 and 22-2."""

from collections.abc import Iterator

from calc.roofing.support.editions import IN_FORCE, NEWEST
from calc.roofing.support.observation_times import Spans, StopwatchTime, show_clock
from calc.sheet import (
    Bounds,
    Choice,
    Date,
    Heading,
    Inputs,
    Objection,
    Quantity,
    Stopwatches,
    Table,
    Text,
    YesNo,
    confirmation,
    doubt,
    is_below,
    rule,
    show,
)
from calc.sheet.fields.usual_range import UsualRange

FIGURES = NEWEST.figures("calc.roofing.fugitive")
INTERVAL = FIGURES["reading_interval"]


class Stretch(Inputs):
    duration = StopwatchTime("Time watched", may_be_zero=False).also_titled(
        "observation period duration"
    )
    emission_time = StopwatchTime("Emissions seen", may_be_zero=True).also_titled(
        "accumulated emission time"
    )
    exact = Heading("Clock time and exact times")
    began = Text("Clock time at its start").optional()
    emission_periods = Spans(
        "When emissions were seen", hint="Such as 0:30-1:10, 5:00-5:20."
    ).optional()

    @rule("emission_time")
    def fits_the_stretch(self) -> str | None:
        if is_below(self.duration, self.emission_time):
            return (
                "This is longer than the time watched. "
                "Enter this stretch alone, not a running total."
            )
        return None

    @rule("emission_periods")
    def agrees_with_the_totals(self) -> str | None:
        if not (spans := self.emission_periods):
            return None
        if spans[-1][1] > self.duration.value * 60 + 0.5:
            return "These go on past the time watched. Correct them, or clear them."
        seen = sum(end - start for start, end in spans)
        if abs(seen - self.emission_time.value * 60) > 0.5:
            return (
                f"These add up to {show_clock(seen)}, not the time seen. "
                "Correct them, or clear them."
            )
        return None


class Reading(Inputs):
    visible = YesNo("Emissions visible").also_titled("emissions", "seen")


class FieldSheet(Inputs):
    observations = (
        Table(
            "Stretches watched",
            Stretch,
            row_noun="stretch",
            most_rows=100,
            hint=(
                "One for each stretch between breaks. The stopwatches add them, "
                "or you can type them. Steam does not count."
            ),
        )
        .with_stopwatches(
            Stopwatches(
                began="began",
                watched="duration",
                seen="emission_time",
                seen_when="emission_periods",
                watching=(FIGURES["watch_before_break"], FIGURES["longest_watch"]),
                resting=(FIGURES["shortest_break"], FIGURES["longest_break"]),
            )
        )
        .optional()
    )

    conditions = Heading("Conditions")
    setting = Choice(
        "Where was the observer?", {"indoors": "Indoors", "outdoors": "Outdoors"}
    ).optional()
    illuminance = Quantity(
        "Illuminance",
        "lux",
        offered=("lux", "fc"),
        unit_required=True,
        bounds=Bounds(at_most=200_000),
        hint="Indoors, as near the source as you can.",
    ).optional()
    representative = confirmation(
        "Was the view clear, and the line running as usual?",
        assumption="the view was clear, and the line was running as usual",
    )
    stopwatch_accepted = (
        YesNo(
            "If you timed the emissions, has the agency accepted that?",
            hint="For a performance test, the rule asks for a reading at set intervals instead.",
        )
        .since_edition(IN_FORCE)
        .optional()
    )
    only_modified = (
        YesNo(
            "Was it built before November 18, 1980, and never reconstructed since?",
            hint="A saturator that the rule covers only as a modification has no such limit.",
        )
        .since_edition(IN_FORCE)
        .optional()
    )
    readings = (
        Table(
            f"Or a reading each {show(INTERVAL)}",
            Reading,
            row_noun="reading",
            most_rows=5760,
            bulk=True,
            hint="In place of stretches, as § 60.474 asks for a performance test.",
        )
        .without_gaps(seconds_apart=INTERVAL.value)
        .optional()
    )

    header = Heading(
        "The field sheet's header", "These are for your records and do not affect the result."
    )
    site_name = Text("Company").optional()
    site_address = Text("Location").optional()
    company_representative = Text("Company representative").optional()
    observer = Text("Observer").optional()
    affiliation = Text("Affiliation").optional()
    observed_on = Date("Date").optional()
    industry = Text("Industry").optional()
    process_unit = Text("Process unit").optional()
    light_type = Text("Type of light").only_when("setting", "indoors").optional()
    light_location = Text("Where the light is").only_when("setting", "indoors").optional()
    sky = Text("Sky").only_when("setting", "outdoors").optional()
    precipitation = Text("Precipitation").only_when("setting", "outdoors").optional()
    wind_direction = Text("Wind direction").only_when("setting", "outdoors").optional()
    wind_speed = Text("Wind speed").only_when("setting", "outdoors").optional()

    @doubt("illuminance")
    def the_light_is_that_of_a_plant_floor(self) -> str | None:
        if self.setting != "indoors" or self.illuminance is None:
            return None
        return UsualRange(at_most=10_000).doubt_text(self.illuminance.value, "lux")

    def objections(self) -> Iterator[Objection]:
        if self.observations is None and self.readings is None:
            yield Objection(self, "observations", "Add a stretch, or else the readings.")
        elif self.observations and self.readings:
            yield Objection(self, "readings", "Give stretches or readings, not both.")
