"""A column of dates, and the order of day, month and year that all of them share."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, timedelta
from itertools import pairwise

from calc.files.tables.options import DateOrder, MustAsk
from calc.sheet.problems import Unreadable, quoted
from calc.sheet.typed.dates import AmbiguousDate, read_date, without_time

SERIAL = re.compile(r"([2-7][0-9]{4})(?:[.,]([0-9]+))?")  # Excel's, from 1954 to 2119

_EXCEL_EPOCH = date(1899, 12, 30)
_COMPACT = re.compile(r"((?:19|20)[0-9]{2})([0-9]{2})([0-9]{2})")
_SIX_DIGITS = re.compile(r"^([0-9]{2})([0-9]{2})([0-9]{2})$")
_SHORT_YEAR = re.compile(r"([0-9]{1,2}[-/. ](?:[0-9]{1,2}|[A-Za-z]{3,9})[-/. ])([0-9]{2})")
_NUMERIC = re.compile(r"([0-9]{1,2})[-/. ]+([0-9]{1,2})[-/. ]+[0-9]{2}")
_PATTERN = re.compile(r"(?i)\b(?:(d)d?.mm?.yy|(m)m?.dd?.yy|(y)y.mm?.dd?\b)")
_ORDERS: dict[str, DateOrder] = {"m": "month-first", "d": "day-first", "y": "year-first"}
_FIRST_SHORT_YEAR = 69  # as POSIX has it: 69 is 1969, and 68 is 2068
_LONG_SPAN = timedelta(days=700)


def order_in(cells: Sequence[str], title: str, *, of_a_log: bool = False) -> DateOrder | None:
    """The order that a column's distinct cells show, or else its title. None if neither does."""
    in_digits = any(map(_SIX_DIGITS.fullmatch, cells))
    cells = [_SIX_DIGITS.sub(r"\1/\2/\3", it) for it in cells]
    numeric = list(filter(None, map(_NUMERIC.match, cells)))
    if not numeric:
        return None
    readings = {order: days for order in _ORDERS.values() if (days := _all_read(cells, order))}
    pattern = _PATTERN.search(title)
    if pattern and (titled := _ORDERS[pattern[0][0].lower()]) in readings:
        return titled
    if of_a_log:  # whose days follow one another
        runs = {
            order: sum(abs(later - earlier).days == 1 for earlier, later in pairwise(days))
            for order, days in readings.items()
        }
        best = [order for order, count in runs.items() if count and count == max(runs.values())]
        if len(best) == 1:
            return best[0]
    if in_digits and "year-first" in readings:
        if of_a_log or len(readings) == 1:
            return "year-first"
        raise MustAsk("date_order", "In dates of six digits, which comes first?")
    spans = {order: max(days) - min(days) for order, days in readings.items()}
    year_first = spans.pop("year-first", None)
    if year_first is not None and spans and min(spans.values()) > max(_LONG_SPAN, 3 * year_first):
        raise MustAsk("date_order", "These dates are years apart, unless the year comes first.")
    votes = sum((int(it[1]) > 12) - (int(it[2]) > 12) for it in numeric)
    return "day-first" if votes > 0 else "month-first" if votes else None


def may_be_year_first(cells: Sequence[str]) -> bool:
    return bool(_all_read(cells, "year-first"))


def _all_read(cells: Sequence[str], order: DateOrder) -> list[date]:
    numeric = list(filter(_NUMERIC.match, cells))
    if order != "year-first" or all(_SHORT_YEAR.fullmatch(without_time(it)) for it in numeric):
        with suppress(Unreadable):
            return [read_day(it, order) for it in numeric]
    return []


def read_day(cell: str, order: DateOrder | None) -> date:
    text = _SIX_DIGITS.sub(r"\1/\2/\3", without_time(cell))
    if serial := SERIAL.fullmatch(text):
        return _EXCEL_EPOCH + timedelta(int(serial[1]))
    if compact := _COMPACT.fullmatch(text):
        text = "-".join(compact.groups())
    elif (short := _SHORT_YEAR.fullmatch(text)) and order == "year-first":
        text = _century(re.split("[-/. ]", text)[0]) + text
    elif short:
        text = short[1] + _century(short[2]) + short[2]
    try:
        return read_date(text, None if order == "year-first" else order)
    except AmbiguousDate:
        question = f"In {quoted(text)}, does the month or the day come first? No date shows which."
        raise MustAsk("date_order", question) from None


def _century(year: str) -> str:
    return "19" if int(year) >= _FIRST_SHORT_YEAR else "20"
