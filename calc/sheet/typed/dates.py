"""Read a typed date, or a date and time."""

import re
from datetime import date, datetime, time
from typing import Literal

from calc.sheet.problems import Unreadable, quoted

DateOrder = Literal["month-first", "day-first"]

_MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
_WEEKDAY = re.compile(r"(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+")
CLOCK = re.compile(
    r"""(?<![0-9:+]) (?P<hour>[0-9]{1,2}) (?= :[0-9]{2} | \ ?[ap]\.?m )
    (?: :(?P<minute>[0-9]{2}) (?: :(?P<second>[0-9]{2}) (?:[.,][0-9]+)? )? )?
    (?: \ ?(?P<half>[ap])\.?(?:m\.?)?(?![a-z]) | \ ?hr?s? )?
    (?P<zone> \ ?(?: (?:UTC|GMT)?(?P<offset>[+-][0-9]{2}):?(?P<offset_minutes>[0-9]{2})
                   | (?P<utc>Z|UTC|GMT) | [a-z]{2,3}T ) )?""",
    re.IGNORECASE | re.VERBOSE,
)
"""A time of day, such as `16:00`, `4 pm` or `16:00:15-05:00`, in a form or in a file."""
_TIME = re.compile(rf"(?: (?<=[0-9])T | ,?\ (?:at\ )? ) {CLOCK.pattern} $", CLOCK.flags)


class AmbiguousDate(Unreadable):
    """Raised for a date in which either of two numbers could be the month."""


def read_date(typed: str, order: DateOrder | None = None) -> date:
    """Read `2025-03-14`, `3/14/2025`, `14.3.2025`, `March 14, 2025` or `14-Mar-2025`."""
    plain = re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", _WEEKDAY.sub("", typed.strip(" .")))
    parts = re.split(r"[-/.,\s]+", plain)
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
        month, day = _month_and_day(year, month, day, order)
    try:
        return date(year, month, day)
    except ValueError:
        raise Unreadable(
            f"{quoted(typed)} is not in the calendar. Check the day and month."
        ) from None


def read_moment(typed: str) -> datetime:
    """Read a date and a time on the site's clock: `2025-03-14T08:00` or `3/14/2025 8 am`."""
    text = " ".join(typed.split())
    found = _TIME.search(text)
    if not found:
        raise Unreadable("Give a date and a time of day, such as 2025-03-14 8:00 am.")
    if found["zone"]:
        raise Unreadable("Give the time on the site's own clock, without a time zone.")
    clock = time_of(found)
    return datetime.combine(read_date(text[: found.start()]), clock)


def time_of(clock: re.Match[str]) -> time:
    """The time that a match of `CLOCK` stands for, without its zone."""
    hour, minute, second = (int(clock[it] or 0) for it in ("hour", "minute", "second"))
    if hour not in (range(1, 13) if clock["half"] else range(24)) or max(minute, second) > 59:
        raise Unreadable(f"{quoted(clock.string)} has no such time of day. Use 8:00 pm or 20:00.")
    if clock["half"]:
        hour = hour % 12 + (12 if clock["half"] in "pP" else 0)
    return time(hour, minute, second)


def with_colons(clock: str) -> str:
    """A time of day in digits alone, rewritten as `CLOCK` has it. Other text stays as it is.

    >>> [with_colons(it) for it in ("9", "930", "093015", "4p", "9:30")]
    ['9:00', '9:30', '09:30:15', '4:00p', '9:30']
    """
    if not (digits := re.match(r"([0-9]{1,2})(?:([0-9]{2})([0-9]{2})?)?(?![0-9:])", clock)):
        return clock
    return ":".join(filter(None, (digits[1], digits[2] or "00", digits[3]))) + clock[digits.end() :]


def without_time(typed: str) -> str:
    return _TIME.sub("", " ".join(typed.split()))


def show_date(day: date) -> str:
    return f"{_MONTHS[day.month - 1]} {day.day}, {day.year}"


def show_short_date(day: date) -> str:
    return f"{_MONTHS[day.month - 1][:3]} {day.day}, {day.year}"


def show_time(moment: datetime) -> str:
    return f"{moment.hour % 12 or 12}:{moment.minute:02} {'am' if moment.hour < 12 else 'pm'}"


def _month(word: str) -> int | None:
    if len(word) < 3:
        return None
    return next((n for n, name in enumerate(_MONTHS, 1) if name.startswith(word.title())), None)


def _month_and_day(year: int, first: int, second: int, order: DateOrder | None) -> tuple[int, int]:
    if order == "day-first" or (order is None and first > len(_MONTHS)):
        return second, first
    if order is None and first != second and min(first, second) > 0 and second <= len(_MONTHS):
        one, other = date(year, first, second), date(year, second, first)
        raise AmbiguousDate(
            f"Is that {show_date(one)} or {show_date(other)}? Type {one} or {other}."
        )
    return first, second
