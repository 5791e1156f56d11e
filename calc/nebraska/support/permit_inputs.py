"""What Nebraska's permit assessment asks for."""

from collections.abc import Iterator

from calc.chemicals.pollutant import (
    OTHER_VOC,
    TOTAL_VOLATILES,
    NamedChemical,
    Pollutant,
    is_other_voc,
)
from calc.chemicals.registry import Chemical
from calc.nebraska.support import emission_points as common
from calc.nebraska.support.emission_points import AtPoint
from calc.nebraska.support.scope import Scope
from calc.sheet import (
    Choice,
    Heading,
    LabLayout,
    Objection,
    SiteDetails,
    Table,
    YesNo,
    is_below,
    rule,
)


class Emission(AtPoint):
    point = common.point_field("Point").carried_down()
    system = common.system_field().carried_down()
    flow = common.flow_field("Design flow").carried_down()
    pollutant = Pollutant("Pollutant", hint="A name, a CAS number, or “total volatiles”.")
    concentration = common.concentration_field("Highest concentration")
    effluent = common.effluent_field("Left in the effluent", "The lowest, after the stripper.")
    calibration_gas = (
        NamedChemical(
            "Calibration gas",
            hint="Needed only for ppmv or ppbv.",
            likely=("Propane", "Methane", "Isobutylene", "n-Hexane"),
        )
        .only_when("pollutant", TOTAL_VOLATILES.name, OTHER_VOC.name)
        .optional()
    )

    def weighed_as(self) -> Chemical:
        """The chemical whose molecular weight turns this result from volume to mass."""
        unnamed = self.pollutant is TOTAL_VOLATILES or is_other_voc(self.pollutant)
        return (self.calibration_gas if unnamed else None) or self.pollutant

    @rule("concentration")
    def parts_by_volume_need_a_molecular_weight(self) -> str | None:
        if self.concentration.unit != "ppmv" or self.weighed_as().molecular_weight:
            return None
        if self.pollutant is TOTAL_VOLATILES or is_other_voc(self.pollutant):
            return "By volume, this needs its calibration gas. Name one compound, or use mg/m³."
        return f"{self.pollutant.name} has no single molecular weight. Use mg/m³ or µg/m³."

    @rule("effluent")
    def a_stripper_adds_nothing(self) -> str | None:
        return common.MORE_OUT_THAN_IN if is_below(self.concentration, self.effluent) else None


def _contradictions(rows: list[Emission]) -> Iterator[Objection]:
    yield from common.one_system_a_point(rows)
    for name, at_point in common.by_point(rows).items():
        seen = set()
        for row in at_point:
            if row.pollutant in seen and row.pollutant is not OTHER_VOC:
                message = (
                    f"{name} has a row for {row.pollutant.name} already. Keep the highest result, "
                    "or name another point."
                )
                yield Objection(row, "pollutant", message)
            seen.add(row.pollutant)


class Site(Scope, SiteDetails):
    release = Heading("The release")
    product = Choice(
        "What was released?",
        {"gasoline": "Gasoline", "jp-4": "JP-4", "fuel-oil": "Fuel oil"},
        synonyms=dict.fromkeys(("kerosene", "diesel", "JP-8"), "fuel-oil"),
        hint="Fuel oil means kerosene, diesel, JP-8 and anything heavier. For a mixture, choose "
        "the lightest.",
    )
    commingled = YesNo(
        "Is the site next to, over or mixed with another source of volatile contamination?",
        hint="Such as a Superfund site.",
    ).optional()
    emissions = Table(
        "Laboratory results",
        Emission,
        row_noun="lab result",
        named_by=("point", "pollutant"),
        most_rows=2000,
        check=_contradictions,
        hint="One row for each pollutant at each emission point.",
    ).reading_lab_results(
        LabLayout(
            "point",
            {"concentration": common.INFLUENT, "effluent": common.EFFLUENT},
            analyte="pollutant",
        ),
        recorded_in="data_source",
    )
    data_source = common.origin_field().optional()
