"""The results by pollutant, by source and by organ."""

from collections.abc import Sequence

from calc.modeling.sources import ModeledSource
from calc.risk.support.exposure import Exposure
from calc.risk.support.inputs import AIR
from calc.risk.support.totals import ACUTE, ACUTE_INDEX, CHRONIC, LABELS, Sum
from calc.sheet import Result, ResultTable, Sheet
from calc.sheet.problems import some_of

TABLES = {
    "by_pollutant": ResultTable(
        "Each pollutant",
        {
            "pollutant": Result("Pollutant"),
            "cas": Result("CAS number"),
            "annual_concentration": Result("Annual", AIR),
            "hourly_concentration": Result("1-hour", AIR),
            "cancer_risk": Result("Cancer risk", ""),
            "hazard_quotient": Result("Hazard quotient", ""),
            "acute_quotient": Result("Acute quotient", ""),
            "values_from": Result("Health values from"),
        },
    ),
    "by_source": ResultTable(
        "Each source, by itself",
        {"source": Result("Source"), **{name: Result(it, "") for name, it in LABELS.items()}},
    ),
    "by_organ": ResultTable(
        "Each organ",
        {
            "organ": Result("Organ or system"),
            "hazard_index": Result("Hazard index", ""),
            "pollutants": Result("From, largest first"),
        },
    ),
    "acute_by_organ": ResultTable(
        "Each organ that several pollutants affect within an hour",
        {
            "organ": Result("Organ, system or group"),
            "acute_index": Result(LABELS[ACUTE_INDEX], ""),
            "pollutants": Result("From, largest first"),
        },
    ),
}

_MOST_NAMED = 4


def list_pollutants(sheet: Sheet, exposures: Sequence[Exposure]) -> None:
    for exposure in exposures:
        sheet.row(
            "by_pollutant",
            pollutant=exposure.substance.name,
            cas=exposure.substance.cas or None,
            annual_concentration=exposure.annual,
            hourly_concentration=exposure.one_hour,
            cancer_risk=exposure.cancer_risk,
            hazard_quotient=exposure.hazard_quotient,
            acute_quotient=exposure.acute_quotient,
            values_from=_origins(exposure),
        )


def list_sources(sheet: Sheet, sums: Sequence[Sum], sources: Sequence[ModeledSource]) -> None:
    highest: dict[str, dict[str, float]] = {source.row_title: {} for source in sources}
    for each in sums:
        results = (ACUTE, ACUTE_INDEX) if each.result == ACUTE else (each.result,)
        for name, part in each.by_source().items():
            highest[name] |= {it: max(highest[name].get(it, 0), part) for it in results}
    sheet.rows("by_source", [[name, *map(found.get, LABELS)] for name, found in highest.items()])


def list_organs(sheet: Sheet, sums: Sequence[Sum]) -> None:
    for table, result in (("by_organ", CHRONIC), ("acute_by_organ", ACUTE_INDEX)):
        organs = (it for it in sums if it.result == result)
        for organ in sorted(organs, key=lambda organ: -organ.value.value):
            pollutants = some_of(organ.by_pollutant(), _MOST_NAMED)
            sheet.row(table, organ=organ.subject, **{result: organ.value}, pollutants=pollutants)


def _origins(exposure: Exposure) -> str:
    origins = [
        "Your own" if kind in exposure.own_kinds else getattr(exposure.substance, kind).citation
        for kind in exposure.values
    ]
    origins += ["the acute benchmark is an emergency level"] * exposure.has_emergency_level
    return "; ".join(dict.fromkeys(origins)) or "None known"
