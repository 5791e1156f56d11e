"""Whole numbers that are labels, not amounts."""

import re

from calc.sheet.fields.base import Field, Inputs, Reading, as_text
from calc.sheet.problems import Unreadable, quoted


class Year(Field[int]):
    """A field for a year in four digits."""

    kind = "text"

    def read(self, typed: object, owner: Inputs) -> Reading[int]:
        text = as_text(typed, self.accepts())
        if not re.fullmatch(r"(?:19|20|21)[0-9]{2}", text):
            raise Unreadable(f"{quoted(text)} is not a year. {self.ask()}")
        return Reading(int(text), text)

    def accepts(self) -> str:
        return "a year in four digits"


class Fips(Field[str]):
    """A field for a county's FIPS code: two digits for the state and three for the county."""

    kind = "text"

    def __init__(self) -> None:
        super().__init__("FIPS code", hint="Five digits. An FF10 file needs it.")
        self.also_titled("FIPS", "county FIPS", "GEOID", "region_cd")

    def read(self, typed: object, owner: Inputs) -> Reading[str]:
        # Spreadsheets drop the leading zero of 01001, and the Census Bureau's ids have a prefix.
        code = (text := as_text(typed, self.accepts())).removeprefix("0500000US").zfill(5)
        if not re.fullmatch(r"[0-9]{5}", code) or code.startswith("00"):
            raise Unreadable(f"{quoted(text)} is not a county's FIPS code. {self.ask()}")
        if code.endswith("000"):
            raise Unreadable(f"{code} is a whole state. Give a county's code, or remove the row.")
        return Reading(code, code)

    def accepts(self) -> str:
        return "five digits, such as 16001"
