"""A unit's emissions from its size: each factor times the heat input or the production.

highest hour = factor × basis × count × (1 − control)
year         = highest hour × hours a year
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from calc.chemicals.names import normalized
from calc.emission_factors.library import ORGANIC, PARTICLE, EmissionFactor, factors_for
from calc.equipment.support import kinds
from calc.equipment.support.estimate import Estimate, UnitEmissions, after
from calc.equipment.support.inputs import replaced_by
from calc.equipment.support.kinds import FIGURES
from calc.equipment.support.pollutants import (
    CHROMIUM,
    HEXAVALENT,
    NITROGEN_DIOXIDE,
    NOX,
    TRIVALENT,
    Pollutant,
    pollutant_of,
)
from calc.equipment.support.units import PER_HOUR, PER_POWER, OwnFactor, Unit
from calc.modeling.assumed_share import HEXAVALENT_SHARE
from calc.modeling.sources import HOURS_IN_A_YEAR
from calc.sheet import Sheet, Traced, is_below, larger
from calc.sheet.figures import Figure

_CONTROLS = {ORGANIC: "organic_control", PARTICLE: "particulate_control"}
_OWN = "Your own figure"
_MOST_GAIN = 300  # the cleanest new diesels emit about a fiftieth of AP-42's particulate


class _Size(NamedTuple):
    """The lines that a factor multiplies."""

    basis: Traced
    """The heat input or the production of all the row's units."""
    power: Traced
    """Of one engine."""
    hours: Traced


def estimate_by_factors(sheet: Sheet, unit: Unit, own: Sequence[OwnFactor]) -> UnitEmissions:
    published = _published(_table_for(unit))
    sections = sorted({factor.section for factor, _ in published.values()} - {""})
    citation = f"AP-42 section {' and '.join(sections)}" if sections else "Your own figures"
    sheet.part(f"{unit.name}: {unit.equipment.label.lower()}", citation)
    size = _write_size(sheet, unit)

    found: dict[Pollutant, Estimate] = {}
    for row in own:
        for pollutant in replaced_by(row, unit):
            found[pollutant] = _by_own_factor(sheet, unit, size, row, pollutant, published)
    for pollutant, (factor, figure) in published.items():
        if pollutant not in found:
            uncontrolled = figure * size.basis
            control = None if factor.is_after_control else _control_for(unit, factor)
            label = f"{pollutant.name} ({factor.citation})"
            hourly = sheet.line("E", label, after(control, uncontrolled), "lb/h")
            found[pollutant] = Estimate(
                pollutant,
                hourly,
                hourly * size.hours,
                uncontrolled,
                factor.citation,
                factor,
                factor.is_after_control,
                cut_by="" if factor.is_after_control else _CONTROLS.get(factor.form, ""),
            )
    parts = [*_nitrogen_dioxide(sheet, unit, found), *_chromium_forms(sheet, unit, found)]
    if any(it.pollutant == TRIVALENT for it in parts):
        del found[CHROMIUM]
    return UnitEmissions(unit, [*found.values(), *parts], size.hours)


def _table_for(unit: Unit) -> str:
    """The kind in the table of factors, which has two sizes of diesel and of gas boiler."""
    if unit.kind in kinds.DIESELS:
        is_large = is_below(FIGURES["large_engine"], unit.power())
        return kinds.DIESEL_ENGINE + "-large" * is_large
    if unit.kind == kinds.GAS_BOILER:
        heats = (it for it in (unit.capacity, unit.heat_from_fuel()) if it is not None)
        return unit.kind + "-large" * any(is_below(FIGURES["large_boiler"], it) for it in heats)
    return unit.kind


@cache
def _published(kind: str) -> dict[Pollutant, tuple[EmissionFactor, Figure]]:
    return {pollutant_of(factor): (factor, _as_figure(factor)) for factor in factors_for(kind)}


def _as_figure(factor: EmissionFactor) -> Figure:
    entry = {
        "label": f"{factor.pollutant}. {factor.description}",
        "symbol": "EF",
        "value": factor.value,
        "unit": factor.unit,
        "citation": factor.citation,
    }
    return Figure(f"factor_{factor.scc}_{normalized(factor.pollutant).replace(',', '_')}", entry)


def _write_size(sheet: Sheet, unit: Unit) -> _Size:
    rating, power, basis = unit.equipment.rating, unit.power(), Traced(None)
    if unit.kind in kinds.DIESELS or power.known:
        power = sheet.line("P", "Brake power of one engine", power, "hp")
    if rating is kinds.PRODUCTION:
        basis = sheet.line("Q", rating.label, _for_all(unit, unit.rating), rating.unit)
    elif rating is not None:
        heat = unit.heat_from_fuel()
        heat = unit.heat_from_capacity(power) if heat is None else heat
        basis = sheet.line("Q", "Heat input at full load", _for_all(unit, heat), "MMBtu/h")
    hours: Traced = HOURS_IN_A_YEAR if unit.hours_per_year is None else unit.hours_per_year
    if unit.annual_throughput is not None:
        hours = unit.annual_throughput / unit.rating
    return _Size(basis, power, sheet.line("T", "Hours a year", hours, "h"))


def _for_all(unit: Unit, one: Traced) -> Traced:
    return one if unit.count is None else one * unit.count


def _control_for(unit: Unit, factor: EmissionFactor) -> Traced | None:
    return unit.answer_to(_CONTROLS[factor.form]) if factor.form in _CONTROLS else None


def _by_own_factor(
    sheet: Sheet,
    unit: Unit,
    size: _Size,
    own: OwnFactor,
    pollutant: Pollutant,
    published: Mapping[Pollutant, tuple[EmissionFactor, Figure]],
) -> Estimate:
    if own.factor.unit == PER_POWER:
        rate = _for_all(unit, own.factor * size.power / FIGURES["grams_per_pound"])
    elif own.factor.unit == PER_HOUR:
        rate = _for_all(unit, own.factor)
    else:
        rate = own.factor * size.basis
    hourly = sheet.line("E", f"{pollutant.name} (your own figure)", rate, "lb/h")
    uncontrolled: Traced = hourly
    if pollutant in published:
        factor, figure = published[pollutant]
        control = _control_for(unit, factor)
        if control is not None and not factor.is_after_control:
            uncontrolled = hourly / (1 - control / 100)
        if uncontrolled.known and is_below(uncontrolled * _MOST_GAIN, figure * size.basis):
            text = f"This is under 1/{_MOST_GAIN} of EPA's factor. Check the number and its unit."
            sheet.doubt(own, "factor", text)
    annual = hourly * size.hours
    return Estimate(pollutant, hourly, annual, uncontrolled, _OWN, is_after_control_only=True)


def _share_of(sheet: Sheet, whole: Estimate, pollutant: Pollutant, share: Traced) -> Estimate:
    label = f"{pollutant.name}, as a share of the {whole.pollutant.name.lower()}"
    return whole._replace(
        pollutant=pollutant,
        hourly=sheet.line("E", label, whole.hourly * share / 100, "lb/h"),
        annual=whole.annual * share / 100,
        uncontrolled=whole.uncontrolled * share / 100,
    )


def _nitrogen_dioxide(
    sheet: Sheet, unit: Unit, found: Mapping[Pollutant, Estimate]
) -> Iterator[Estimate]:
    if NOX in found and unit.no2_share is None:
        yield found[NOX]._replace(pollutant=NITROGEN_DIOXIDE)
    elif NOX in found and unit.no2_share is not None:
        yield _share_of(sheet, found[NOX], NITROGEN_DIOXIDE, unit.no2_share)


def _chromium_forms(
    sheet: Sheet, unit: Unit, found: Mapping[Pollutant, Estimate]
) -> Iterator[Estimate]:
    """The hexavalent and trivalent parts of total chromium, where they are not known already."""
    whole, hexavalent, share = found.get(CHROMIUM), found.get(HEXAVALENT), unit.hexavalent_share
    # The default share is from boilers. Other chromium stays whole, and is judged as hexavalent.
    has_no_share = hexavalent is None and share is None and unit.kind == kinds.OTHER
    if whole is None or has_no_share or TRIVALENT in found:
        return
    if hexavalent is None:
        hexavalent = _share_of(
            sheet, whole, HEXAVALENT, HEXAVALENT_SHARE if share is None else share
        )
        yield hexavalent._replace(rests_on_default_share=share is None)
    rest = larger(0, whole.hourly - hexavalent.hourly)
    yield whole._replace(
        pollutant=TRIVALENT,
        hourly=sheet.line("E", f"{TRIVALENT.name}, as the rest of the chromium", rest, "lb/h"),
        annual=larger(0, whole.annual - hexavalent.annual),
        uncontrolled=larger(0, whole.uncontrolled - hexavalent.uncontrolled),
    )
