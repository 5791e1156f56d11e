"""Read a typed date."""

import re
from datetime import date

from calc.sheet.problems import Unreadable, quoted

_MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)


def read_date(typed: str) -> date:
    """Read `2025-03-14`, `3/14/2025`, `14.3.2025`, `March 14, 2025` or `14-Mar-2025`."""
    parts = re.split(r"[-/.,\s]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", typed.strip(" .")))
    numbers = [part for part in parts if re.fullmatch(r"[0-9]{1,2}", part)]
    years = [part for part in parts if re.fullmatch(r"(19|20|21)[0-9]{2}", part)]
    named = [month for part in parts if (month := _month(part))]
    if len(parts) != 3 or len(years) != 1 or len(numbers) + len(named) != 2 or not numbers:
        raise Unreadable(
            f"{quoted(typed)} is not a date. Type it with a four-digit year, such as 2025-03-14."
        )
    year = int(years[0])
    month, day = [*named, *map(int, numbers)]
    if not named and parts[0] != years[0]:
        month, day = _month_first(year, month, day)
    try:
        return date(year, month, day)
    except ValueError:
        raise Unreadable(
            f"{quoted(typed)} is not in the calendar. Check the day and month."
        ) from None


def show_date(day: date) -> str:
    return f"{_MONTHS[day.month - 1]} {day.day}, {day.year}"


def _month(word: str) -> int | None:
    if len(word) < 3:
        return None
    return next((n for n, name in enumerate(_MONTHS, 1) if name.startswith(word.title())), None)


def _month_first(year: int, first: int, second: int) -> tuple[int, int]:
    if first > len(_MONTHS):
        return second, first
    if first != second and min(first, second) > 0 and second <= len(_MONTHS):
        one, other = date(year, first, second), date(year, second, first)
        raise Unreadable(f"Is that {show_date(one)} or {show_date(other)}? Type {one} or {other}.")
    return first, second
