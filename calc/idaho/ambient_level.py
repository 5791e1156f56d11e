"""The concentration that Idaho accepts in the open air (Appendices 6 and 7)."""

from calc.chemicals.health.fields import AnyPollutant
from calc.idaho.support import ambient_levels
from calc.idaho.support.ambient_levels import AIR
from calc.sheet import Example, Inputs, NoteKind, Result, Sheet, Worksheet, rule

_DETECTION_LIMIT_UNUSED = NoteKind.remark(
    "detection-limit-unused", "The detection limit is not used, since there is another figure."
)


class Pollutant(Inputs):
    name = AnyPollutant(
        "Pollutant", hint="If Downwind has figures for it, it offers them."
    ).optional()
    unit_risk = ambient_levels.unit_risk_field().optional()
    oel = ambient_levels.WorkplaceLimit().optional()
    detection_limit = ambient_levels.detection_limit_field().optional()

    @rule("unit_risk")
    def one_figure_is_needed(self) -> str | None:
        if self.unit_risk is None and self.oel is None and self.detection_limit is None:
            return "Enter a unit risk, a workplace limit or a detection limit."
        return None


def calculate(sheet: Sheet, pollutant: Pollutant) -> None:
    offered = ambient_levels.offer_published(sheet, pollutant, pollutant.name or "")
    in_library = ambient_levels.offer_library_unit_risk(sheet, pollutant, pollutant.name or "")
    if in_library or "unit_risk" in offered:
        text = f"{pollutant.name} has a published unit risk, which is not used."
        sheet.unconfirmed(f"{text} Its level may be far lower.")
    if pollutant.unit_risk is not None:
        sheet.part("From the unit risk", "Appendix 6")
        ambient_levels.annual_level(sheet, pollutant.unit_risk, "annual_level")
    if pollutant.oel is not None:
        sheet.part("From the workplace limit", "Appendix 6")
        ambient_levels.eight_hour_level(sheet, pollutant.oel, "eight_hour_level")
    ambient_levels.compare_with_published(
        sheet, pollutant, pollutant.name or "", unit_risk=pollutant.unit_risk, oel=pollutant.oel
    )
    if pollutant.detection_limit is None:
        return
    if pollutant.unit_risk is None and pollutant.oel is None:
        sheet.part("With neither figure", "Appendix 7")
        sheet.line("", "Acceptable level", pollutant.detection_limit, result="detection_level")
    else:
        text = "The detection limit is not used: it stands in only when there is no other figure."
        sheet.note(_DETECTION_LIMIT_UNUSED, text)


WORKSHEET = Worksheet(
    "idaho-ambient-level",
    title="Idaho acceptable ambient level",
    summary="The level in air that Idaho accepts, from a pollutant's unit risk or workplace limit.",
    source="idaho",
    inputs=Pollutant,
    calculate=calculate,
    results={
        "annual_level": Result("Annual average", AIR),
        "eight_hour_level": Result("8-hour average", AIR),
        "detection_level": Result("Below detection", AIR),
    },
    example=Example(
        "The source's own example: cyanide's workplace limit of 5 mg/m³ gives 0.05 mg/m³.",
        inputs={"name": "Cyanide", "oel": "5 mg/m3"},
        verdict=None,
        results={"eight_hour_level": 50},
    ),
)
