"""Appointments as an iCalendar file (RFC 5545)."""

import zlib
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime, timedelta

from calc.files.exports import ExportRequest
from calc.sheet.outcome import Appointment

_MOST_OCTETS = 75
_ESCAPES = str.maketrans({"\\": "\\\\", ";": "\\;", ",": "\\,", "\n": "\\n", "\r": ""})


def write(request: ExportRequest) -> bytes:
    appointments, notice = request.draft.outcome.appointments, request.draft.source.notice
    return calendar_file(appointments, notice, datetime.now(UTC)).encode()


def calendar_file(appointments: Iterable[Appointment], notice: str, made: datetime) -> str:
    """The appointments as the text of an iCalendar file.

    `made` is in UTC. Times have no zone, so they stay as on the site's clock.
    """
    lines = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Downwind//Schedule//EN"]
    for appointment in appointments:
        lines += ["BEGIN:VEVENT", *_properties(appointment, notice, made), "END:VEVENT"]
    return "".join(f"{_folded(line)}\r\n" for line in (*lines, "END:VCALENDAR"))


def _properties(appointment: Appointment, notice: str, made: datetime) -> Iterator[str]:
    when = appointment.when
    yield f"UID:downwind-{when:%Y%m%d}-{zlib.crc32(appointment.key.encode()):08x}"
    yield f"DTSTAMP:{made:%Y%m%dT%H%M%SZ}"
    if isinstance(when, datetime):
        yield f"DTSTART:{when:%Y%m%dT%H%M%S}"
        yield "DURATION:PT1H"
    else:
        yield f"DTSTART;VALUE=DATE:{when:%Y%m%d}"
        yield f"DTEND;VALUE=DATE:{when + timedelta(1):%Y%m%d}"
    description = f"{appointment.description}\n\n{notice}"
    texts = {
        "SUMMARY": appointment.title,
        "DESCRIPTION": description,
        "LOCATION": appointment.place,
    }
    yield from (f"{name}:{text.translate(_ESCAPES)}" for name, text in texts.items() if text)


def _folded(line: str) -> str:
    """Break a long line between characters, never inside one."""
    pieces = [""]
    for character in line:
        if len((pieces[-1] + character).encode()) > _MOST_OCTETS:
            pieces.append(" ")
        pieces[-1] += character
    return "\r\n".join(pieces)
