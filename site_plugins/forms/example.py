"""The worked example as the form's controls hold it, so that its button needs no Python."""

from collections.abc import Mapping
from typing import Any

from calc.sheet.fields.base import Inputs
from calc.sheet.fields.quantity import Entered, Quantity
from calc.sheet.fields.table import Table
from calc.sheet.intake import Intake


def as_controls(
    inputs: type[Inputs], typed: Mapping[str, Any], intake: Intake, row_path: str = ""
) -> dict[str, object]:
    """`20 gal/min` becomes `20` in the box and `gal/min` in the chooser; True becomes `yes`."""
    controls: dict[str, object] = {}
    for name, given in typed.items():
        field, path = inputs.fields[name], f"{row_path}{name}"
        if isinstance(field, Table):
            controls[name] = [
                as_controls(field.row, row, intake, f"{path}[{index}].")
                for index, row in enumerate(given)
            ]
        elif answer := intake.answers.get(path):
            value = answer.reading.value
            if isinstance(field, Quantity) and isinstance(value, Entered):
                controls[name] = _box_and_chooser(field, value, given)
            elif isinstance(value, bool):
                controls[name] = "yes" if value else "no"
            else:
                controls[name] = str(value)
    return controls


def _box_and_chooser(field: Quantity, value: Entered, given: object) -> object:
    if value.amount is None or value.amount.unit not in field.offered:
        return given
    if value.amount.unit == field.unit and not field.unit_required:
        return field.without_unit(given)
    return {"value": field.without_unit(given), "unit": value.amount.unit}
