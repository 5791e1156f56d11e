"""Carry a worksheet's emissions of each chemical to the risk screening and Washington's review."""

from collections.abc import Iterable, Mapping

from calc.sheet import Sheet
from calc.sheet.display import shortened
from calc.sheet.fields.base import LONGEST_ANSWER
from calc.sheet.notes import FF10_PREFIX
from calc.sheet.precision import typed_rounded_up
from calc.sheet.units import convert

_AVERAGED = (
    "These rates are a year's average, after any control. Enter each one's highest hour, both "
    "before and after control, and then clear this caution."
)


def carry_emissions(
    sheet: Sheet,
    origin: str,
    amounts: Mapping[tuple[str, str], float],
    unit: str,
    *gaps: str,
    steady_and_uncontrolled: bool = False,
) -> None:
    """Offer `amounts`, by source and pollutant, with `gaps` and the sheet's warnings as cautions.

    Washington's review needs each rate in its highest hour and before control. It gets a caution
    too, unless the amounts are `steady_and_uncontrolled`.
    """
    # A warning about the FF10 file says nothing of the emissions.
    warnings = [it.text for it in sheet.warnings() if not it.code.startswith(FF10_PREFIX)]
    yearly = {key: {"annual": _with_unit(amount, unit)} for key, amount in amounts.items()}
    label = "Screen the risk from these emissions"
    _carry(sheet, label, "risk-screening", origin, yearly, [*gaps, *warnings])
    rates = {key: (convert(amount, unit, "lb/h"), None) for key, amount in amounts.items()}
    averaged = [] if steady_and_uncontrolled else [_AVERAGED]
    carry_hourly_rates(sheet, origin, rates, *averaged, *gaps, *warnings)


def carry_hourly_rates(
    sheet: Sheet,
    origin: str,
    rates: Mapping[tuple[str, str], tuple[float, float | None]],
    *cautions: str,
) -> None:
    """Offer Washington's review each rate in lb/h, before control and after any control."""
    # Whatever an earlier row had in the other columns is cleared, since it would shrink these.
    cells = {
        key: {
            "uncontrolled_rate": _with_unit(before, "lb/h"),
            "controlled_rate": None if after is None else _with_unit(after, "lb/h"),
            "hours_per_day": None,
            "hours_per_year": None,
        }
        for key, (before, after) in rates.items()
    }
    label = "Review these emissions under Washington's rule"
    _carry(sheet, label, "washington-first-tier", origin, cells, cautions)


def _with_unit(amount: float, unit: str) -> str:
    return f"{typed_rounded_up(amount)} {unit}"


def _carry(
    sheet: Sheet,
    label: str,
    worksheet: str,
    origin: str,
    cells: Mapping[tuple[str, str], Mapping[str, str | None]],
    cautions: Iterable[str],
) -> None:
    """Offer a row for each source and pollutant. The first holds the cautions."""
    text = shortened(" ".join(dict.fromkeys(cautions)), LONGEST_ANSWER)
    rows = [
        {
            "source": source,
            "pollutant": pollutant,
            **amounts,
            "carried_from": origin,
            "cautions": "" if place else text,
        }
        for place, ((source, pollutant), amounts) in enumerate(cells.items())
    ]
    if rows:
        sheet.carry_rows(label, worksheet, "emissions", ("source", "pollutant"), rows)
