"""What the form is told about how each answer was read."""

import re
from contextlib import suppress
from datetime import date

from calc.sheet.display import show_unit
from calc.sheet.fields.choices import option_for
from calc.sheet.fields.quantity import Quantity, given_unit
from calc.sheet.intake import Answer, Intake
from calc.sheet.problems import Unreadable
from calc.sheet.typed.numbers import read_number
from calc.sheet.typed.unit_names import read_unit
from calc.sites.linked_table import key_of
from calc.sites.linking import LinkedInputs
from calc.sites.site import NAME

_PLAIN_NUMBER = re.compile(r"(-?(?:[1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?) *(.*)")
# Where the point separates thousands, 2.500 is two and a half thousand.
_COULD_BE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


def readings(intake: Intake) -> dict[str, dict[str, object]]:
    """By path: the option or the unit that an answer was read as, and any echo to show for it."""
    return {
        path: _reading(answer, intake.typed[path][1], in_table="[" in path)
        for path, answer in intake.answers.items()
    }


def without_units(intake: Intake) -> dict[str, str]:
    """By path: what a box should hold if the user now picks a unit from its chooser."""
    texts = {}
    for path, (field, typed) in intake.typed.items():
        if isinstance(field, Quantity):
            with suppress(Unreadable):
                texts[path] = field.without_unit(typed)
    return texts


def linked_cells(linked: LinkedInputs) -> dict[str, object]:
    """What the links fill in, for the form to show and lock: `answers`, and each table's `rows`."""
    rows: dict[str, dict[str, object]] = {name: {} for name in linked.tables}
    for origin in linked.origins.values():
        for table, index in linked.places[origin.id]:
            if not table.is_left_over(row := table.rows[index]):
                name = {table.table.name_column: row.get(NAME)} if table.table.refers_to else {}
                cells = {"from": origin.title, "locked": table.linked_cells(row), "shown": name}
                rows[table.table.name]["/".join(key_of(row))] = cells
    answers = {
        name: {"from": it.title, "typed": it.answers[name]} for name, it in linked.answers.items()
    }
    return {"answers": answers, "rows": rows}


def _reading(answer: Answer, typed: object, *, in_table: bool) -> dict[str, object]:
    value, echo, _ = answer.reading
    if answer.field.kind == "choice":
        return {"option": option_for(value)}
    if answer.field.kind == "text":
        return {}
    reading: dict[str, object] = {}
    if unit := given_unit(value):
        reading |= {"unit": unit, "unitLabel": show_unit(unit)}
        reading["unitIsTyped"] = _ends_with_unit(typed, unit)
    # A conversion helps beside one box. Down a whole column it would bury the echoes that matter.
    shows_conversion = bool(unit) and unit != value.unit and not in_table
    if answer.implied or shows_conversion or not _reads_as_typed(answer, typed):
        reading["echo"] = f"Read as {answer.field.describe(value) or echo}"
    elif description := answer.field.describe(value):
        reading["description"] = description
    return reading


def _ends_with_unit(typed: object, unit: str) -> bool:
    """Whether the box itself holds the unit. A qualifier, as in `0.5 U`, is not one."""
    text = typed.get("value") if isinstance(typed, dict) else typed
    with suppress(Unreadable):
        rest = read_number(str(text)).rest
        return bool(rest) and read_unit(rest) == unit
    return False


def _reads_as_typed(answer: Answer, typed: object) -> bool:
    """Whether the echo would only repeat what the box and its unit chooser show."""
    value, echo, _ = answer.reading
    if isinstance(answer.field, Quantity):
        return _is_plain_amount(answer.field.text_and_unit(typed)[0], answer)
    text = str(typed).strip()
    if isinstance(value, date) and text in (str(value), str(value)[:16]):
        return True  # year first, with or without seconds, can be read in one way only
    return text.casefold() == echo.casefold()


def _is_plain_amount(text: str, answer: Answer) -> bool:
    """Whether `text` is an unmistakable number, with no unit but the one that it was read in."""
    entered = answer.reading.value
    amount, plain = entered.amount, _PLAIN_NUMBER.fullmatch(text)
    if not (amount and plain) or entered.non_detect:
        return False
    number, unit = plain.groups()
    if unit not in ("", amount.unit, show_unit(amount.unit)):
        return False
    if _COULD_BE_THOUSANDS.fullmatch(number) and number.endswith("0"):
        return False
    with suppress(ValueError):
        return bool(float(number.replace(",", "")) == amount.value)
    return False
