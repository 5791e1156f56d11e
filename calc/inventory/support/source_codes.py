"""The codes that an inventory files a source under, and a point source's place and stack."""

import re
from math import pi

from calc.sheet import Bounds, Choice, Entered, Fips, Heading, Inputs, Quantity, Text, doubt
from calc.sheet.fields.base import Field, Reading, as_text
from calc.sheet.outcome import Release
from calc.sheet.problems import Unreadable, quoted

_LENGTHS = (6, 8, 10)
# In the order of EPA's codes, which start at 1.
_RELEASE_TYPES = {
    "fugitive": "Fugitive",
    "vertical": "Vertical stack",
    "horizontal": "Horizontal stack",
    "goose-neck": "Goose neck",
    "rain-cap": "Vertical with rain cap",
    "downward": "Downward-facing vent",
}
_TYPE_CODES = {name: f"{code:02}" for code, name in enumerate(_RELEASE_TYPES, 1)}
RELEASE_TYPE_BY_CODE = {it: name for name, code in _TYPE_CODES.items() for it in (code, code[1])}
_NEAREST_EAST_LONGITUDE = 144
_ABSOLUTE_ZERO = -459.67  # °F


class Scc(Field[str]):
    """A source classification code, as its digits: 8 for a point source and 10 for an area."""

    kind = "text"

    def __init__(self, label: str = "SCC", *, hint: str = "") -> None:
        super().__init__(label, hint=hint)
        self.also_titled("source classification code")

    def read(self, typed: object, owner: Inputs) -> Reading[str]:
        text = as_text(typed, self.accepts())
        if whole := re.fullmatch(r"([0-9]{6,})\.0+", text):  # as a spreadsheet formats a number
            text = whole[1]
        # EPA's modeling files pad a point source's code to ten digits or more with zeros.
        digits = re.sub(r"[-–. ]", "", text).lstrip("0")
        if not (digits.isascii() and digits.isdecimal() and len(digits) in _LENGTHS):
            raise Unreadable(f"{quoted(text)} is not an SCC. {self.ask()}")
        return Reading(digits, digits)

    def accepts(self) -> str:
        return "a code of 6, 8 or 10 digits, such as 3-05-002-06"


def _degrees(label: str, most: float, hint: str) -> Quantity:
    return Quantity(label, "deg", bounds=Bounds(at_least=-most, at_most=most), hint=hint)


def _measure(label: str, *offered: str, least: float = 0, hint: str = "") -> Quantity:
    """A field for a stack's figure, which is read into the first unit offered: SMOKE's."""
    bounds = Bounds(at_least=least)
    return Quantity(
        label, offered[0], offered=offered, unit_required=True, bounds=bounds, hint=hint
    )


def _value(answer: Entered | None) -> float | None:
    return None if answer is None else answer.value


class Ff10Details(Inputs):
    """What an FF10 file needs to know of a source. One with a facility is a point source."""

    identifiers = Heading("Identifiers for an FF10 file")
    fips = Fips().optional()
    facility_id = Text("Facility id").optional()
    unit_id = Text("Unit id").optional()
    release_point = Text("Release point id").also_titled("rel_point_id").optional()
    process_id = Text("Process id").optional()

    stack = Heading("Position and stack for an FF10 point file")
    latitude = _degrees("Latitude", 90, "Such as 43.615.").also_titled("lat").incidental()
    longitude = (
        _degrees("Longitude", 180, "West is negative, such as -116.202.")
        .also_titled("lon", "long")
        .incidental()
    )
    stack_height = _measure("Stack height", "ft", "m").also_titled("stkhgt").incidental()
    stack_diameter = (
        _measure("Stack diameter", "ft", "in", "m", "cm").also_titled("stkdiam").incidental()
    )
    exit_temperature = (
        _measure("Exit temperature", "degF", "degC", "K", least=_ABSOLUTE_ZERO)
        .also_titled("stack temperature", "gas temperature", "stktemp")
        .incidental()
    )
    exit_velocity = (
        _measure("Exit velocity", "ft/s", "ft/min", "m/s")
        .also_titled("stack velocity", "stkvel")
        .incidental()
    )
    exit_flow = (
        _measure("Exit flow", "ft3/s", "ft3/min", "m3/s", "m3/h", hint="Actual, not standard.")
        .also_titled("stack flow", "stkflow")
        .incidental()
    )
    release_type = (
        Choice("Release type", _RELEASE_TYPES, synonyms=RELEASE_TYPE_BY_CODE)
        .also_titled("release point type", "erptype")
        .incidental()
    )

    @doubt("longitude")
    def a_county_is_west_of_greenwich(self) -> str | None:
        # Only Guam, the Marianas and the last Aleutians are east of it, all beyond 144°.
        if self.fips and 0 <= self.answer_to("longitude").value < _NEAREST_EAST_LONGITUDE:
            return "Longitudes in the United States are negative. Check the sign."
        return None

    @property
    def point(self) -> tuple[str, ...]:
        ids = (self.facility_id, self.unit_id, self.release_point, self.process_id)
        return tuple(it or "" for it in ids) if self.facility_id else ()

    @property
    def release(self) -> Release | None:
        """The source's position and stack. None if all of it was left blank.

        With a diameter, the flow and the velocity each follow from the other.
        """
        if all(self.answers.get(name) is None for name in _RELEASE_FIELDS):
            return None
        diameter, flow, velocity = map(
            _value, (self.stack_diameter, self.exit_flow, self.exit_velocity)
        )
        if diameter:
            area = pi * diameter**2 / 4
            if flow and not velocity:
                velocity = flow / area
            elif velocity and not flow:
                flow = velocity * area
        return Release(
            _TYPE_CODES.get(self.release_type or ""),
            _value(self.stack_height),
            diameter,
            _value(self.exit_temperature),
            flow,
            velocity,
            _value(self.longitude),
            _value(self.latitude),
        )


_RELEASE_FIELDS = [name for name, field in Ff10Details.fields.items() if field.is_incidental]
