"""Appendix B's data sheets, filled in from the sampling events."""

from collections.abc import Callable, Mapping, Sequence

from calc.nebraska.sampling_events.averages import Event
from calc.nebraska.sampling_events.inputs import Stack
from calc.nebraska.support import emission_points as common
from calc.sheet import (
    NoteKind,
    Result,
    ResultTable,
    Sheet,
    Traced,
    larger,
    mean,
    smaller,
    units,
    with_unit,
)
from calc.sheet.sheet import Cell

_STACK_NOT_SAMPLED = NoteKind.warning(
    "stack-not-sampled", "A stack has no samples, so it adds nothing. Check its name."
)

_WHERE_AND_WHEN = {"point": Result("Point"), "date": Result("Sampled")}

DATA_SHEETS = {
    "general_information": ResultTable(
        "Data sheet: general information",
        {
            "point": Result("Point"),
            "system": Result("System"),
            "highest_benzene": Result("Highest benzene", "g/L"),
            "least_effluent": Result("Least effluent", "g/L"),
            "highest_flow": Result("Highest flow", "L/s"),
            "days": Result("Time in operation", "day"),
            "height": Result("Stack height", "m"),
            "diameter": Result("Pipe diameter", "cm"),
            "orientation": Result("Stack"),
        },
    ),
    "water_data": ResultTable(
        "Data sheet: water quality at air strippers",
        _WHERE_AND_WHEN
        | {
            "influent": Result("Influent benzene", "mg/L"),
            "effluent": Result("Effluent benzene", "mg/L"),
            "flow": Result("Influent flow", "L/s"),
            "method": Result("Method"),
            "sampled_during": Result("Sample type"),
        },
    ),
    "stack_gas_data": ResultTable(
        "Data sheet: air emissions",
        _WHERE_AND_WHEN
        | {
            "benzene": Result("Benzene", "mg/L"),
            "flow": Result("Gas flow", "m3/s"),
            "exit_velocity": Result("Exit velocity", "m/s"),
            "temperature": Result("Temperature", "K"),
            "pressure": Result("Pressure", "kPa"),
            "vacuum": Result("Vacuum", "inH2O"),
            "method": Result("Method"),
        },
    ),
}


def fill_data_sheets(
    sheet: Sheet, points: Mapping[str, Sequence[Event]], days: Traced, stacks: Sequence[Stack]
) -> None:
    stack_of = {it.point.casefold(): it for it in stacks}
    for name, events in points.items():
        _general_information(sheet, name, events, days, stack_of.pop(name.casefold(), None))
        stripper = events[0].sample.system == common.STRIPPER
        if stripper:
            _fill(sheet, "water_data", name, events, _water)
        if with_gas := [it for it in events if not stripper or _has_gas_data(it)]:
            _fill(sheet, "stack_gas_data", name, with_gas, _gas)
    for stack in stack_of.values():
        text = f"The stack {stack.point} has no samples, so it adds nothing. Check its name."
        sheet.note(_STACK_NOT_SAMPLED, text)


def _general_information(
    sheet: Sheet, name: str, events: Sequence[Event], days: Traced, stack: Stack | None
) -> None:
    streams = [it.untreated for it in events]
    effluents = [it.effluent for it in streams if it.effluent is not None]
    sheet.row(
        "general_information",
        point=name,
        system=common.SYSTEMS[events[0].sample.system],
        highest_benzene=with_unit(larger(*(it.benzene for it in streams)), "g/L"),
        least_effluent=with_unit(smaller(*effluents), "g/L") if effluents else None,
        highest_flow=with_unit(larger(*(it.flow for it in streams)), "L/s"),
        days=days,
        height=stack.height if stack else None,
        diameter=stack.diameter if stack else None,
        orientation=stack.orientation if stack else None,
    )


def _water(event: Event) -> dict[str, Cell]:
    return {
        "influent": event.untreated.benzene,
        "effluent": event.untreated.effluent,
        "flow": event.untreated.flow,
        "method": event.sample.method,
        "sampled_during": event.sample.sampled_during,
    }


def _has_gas_data(event: Event) -> bool:
    return any(cell is not None for key, cell in _gas(event).items() if key != "method")


def _gas(event: Event) -> dict[str, Cell]:
    sample = event.sample
    stripper = sample.system == common.STRIPPER
    gas = event.stack if stripper else event.emitted
    return {
        "benzene": gas.benzene if gas else None,
        "flow": gas.flow if gas else None,
        "exit_velocity": sample.exit_velocity,
        "temperature": sample.gas_temperature,
        "pressure": sample.gas_pressure,
        "vacuum": sample.vacuum,
        "method": None if stripper else sample.method,  # a stripper's is for its water
    }


def _fill(
    sheet: Sheet,
    table: str,
    point: str,
    events: Sequence[Event],
    cells_of: Callable[[Event], dict[str, Cell]],
) -> None:
    """Fill one data sheet: a row for each event, in the sheet's units, and then their average."""
    columns = DATA_SHEETS[table].columns
    rows = [
        {key: _in_unit(cell, columns[key].unit) for key, cell in cells_of(event).items()}
        for event in events
    ]
    for event, row in zip(events, rows, strict=True):
        sheet.row(table, point=point, date=event.day, **row)
    averages: dict[str, Cell] = dict.fromkeys(rows[0])
    for key in averages:
        if numbers := [cell for row in rows if isinstance(cell := row[key], Traced)]:
            averages[key] = with_unit(mean(numbers), numbers[0].unit)
    sheet.row(table, point=point, date="Average", **averages)


def _in_unit(cell: Cell, unit: str | None) -> Cell:
    """A value converted to a data sheet's unit.

    The sheets' units differ from the working's only in size: temperatures are all in kelvins.
    """
    if not (isinstance(cell, Traced) and unit):
        return cell
    if cell.unit != unit:
        cell = cell * units.unit(cell.unit).size / units.unit(unit).size
    return with_unit(cell, unit)
