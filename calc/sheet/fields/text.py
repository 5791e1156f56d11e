"""Names, addresses, descriptions and dates."""

import re
from datetime import date, datetime

from calc.sheet.fields.base import Field, Inputs, Reading, as_text
from calc.sheet.problems import Unreadable
from calc.sheet.typed.dates import read_date, read_moment, show_date, show_time, without_time

# Control characters could drive a terminal, and half a surrogate pair cannot be saved.
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff]")


class Text(Field[str]):
    """A field for any text. Runs of spaces are closed up, and `multiline` keeps line breaks."""

    kind = "text"

    def __init__(
        self, label: str, *, hint: str = "", line: str = "", multiline: bool = False
    ) -> None:
        super().__init__(label, hint=hint, line=line)
        self.multiline = multiline

    def read(self, typed: object, owner: Inputs) -> Reading[str]:
        text = as_text(typed, "text")
        if _UNPRINTABLE.search(text):
            raise Unreadable("This holds a character that cannot be printed. Type it afresh.")
        text = "\n".join(text.splitlines()) if self.multiline else " ".join(text.split())
        return Reading(text, text)

    def ask(self) -> str:
        return "Fill this in."

    def accepts(self) -> str:
        return "text"


class Date(Field[date]):
    """A field for a day. A date that could be read two ways gets a question."""

    kind = "date"

    def read(self, typed: object, owner: Inputs) -> Reading[date]:
        text = str(typed) if isinstance(typed, date) else as_text(typed, self.accepts())
        day = read_date(without_time(text))
        return Reading(day, show_date(day))

    def accepts(self) -> str:
        return "a date, such as 2025-03-14"


class DateAndTime(Field[datetime]):
    """A field for a date and a time, on the site's own clock."""

    kind = "date-time"

    def read(self, typed: object, owner: Inputs) -> Reading[datetime]:
        text = str(typed) if isinstance(typed, date) else as_text(typed, self.accepts())
        moment = read_moment(text)
        return Reading(moment, f"{show_date(moment)}, at {show_time(moment)}")

    def accepts(self) -> str:
        return "a date and time, such as 2025-03-14 8:00 am"
