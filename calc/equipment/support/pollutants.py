"""A pollutant's one identity, whether a factor, a data sheet or the user names it."""

from functools import cache
from typing import NamedTuple

from calc.chemicals.health.fields import KnownPollutant
from calc.chemicals.health.library import TOTAL_CHROMIUM, Substance, find
from calc.chemicals.names import normalized
from calc.emission_factors.library import EmissionFactor
from calc.sheet import Inputs, Text
from calc.sheet.data_files import DataError
from calc.sheet.fields.base import Field, Reading


class Pollutant(NamedTuple):
    name: str
    cas: str = ""
    hap: str = ""
    """The entry of the Clean Air Act's list that it counts under. Empty if it is no HAP."""


NOX, VOC, PM10 = Pollutant("Nitrogen oxides"), Pollutant("VOC"), Pollutant("PM10")
TOTALS = (NOX, VOC, PM10)
"""These are sums of many substances, and do not go on as toxics."""

_NO2 = "10102-44-0"
# An engine's sheet often gives NOx and hydrocarbons as one figure. All of it counts as NOx.
_DATA_SHEET_NAMES = {
    NOX: "NOx; NOx+NMHC; NMHC+NOx; NOx+HC; HC+NOx; oxides of nitrogen",
    VOC: "VOC; HC; NMHC; THC; hydrocarbons; volatile organic compounds",
    PM10: "PM; PM10; PM-10; PM10-PRI; particulate; particulates; particulate matter",
}
_TOTAL_NAMED = {
    normalized(name): total
    for total, names in _DATA_SHEET_NAMES.items()
    for name in (total.name, *names.split("; "))
}


@cache
def listed(key: str) -> Pollutant:
    """The library's pollutant with this CAS number or name."""
    if (substance := find(key)) is None:
        raise DataError(f"calc/emission_factors/pollutants.csv: {key} is not in the library")
    return as_pollutant(substance)


def as_pollutant(substance: Substance) -> Pollutant:
    return Pollutant(substance.name, substance.cas, substance.hap)


NITROGEN_DIOXIDE = listed(_NO2)
CARBON_MONOXIDE, SULFUR_DIOXIDE = listed("630-08-0"), listed("7446-09-5")
DIESEL_PARTICULATE = listed("Diesel engine emissions")
CHROMIUM = listed(TOTAL_CHROMIUM)
HEXAVALENT, TRIVALENT = listed("18540-29-9"), listed("16065-83-1")


def pollutant_of(factor: EmissionFactor) -> Pollutant:
    total = next((it for it in TOTALS if it.name == factor.pollutant), None)
    return total or listed(factor.cas or factor.pollutant)


class EmittedPollutant(Field[Pollutant]):
    """A substance in the library, or one of the totals by a name that data sheets use."""

    kind = "chemical"

    def read(self, typed: object, owner: Inputs) -> Reading[Pollutant]:
        text = Text(self.label).read(typed, owner).value
        pollutant = _TOTAL_NAMED.get(normalized(text))
        if pollutant is None:
            substance = KnownPollutant(self.label).read(text, owner).value
            is_nox = substance.family == NITROGEN_DIOXIDE.name
            pollutant = NOX if is_nox else as_pollutant(substance)
        return Reading(pollutant, pollutant.name)

    def suggestions(self) -> list[str]:
        return ["NOx", "PM10", "VOC", *KnownPollutant(self.label).suggestions()]

    def accepts(self) -> str:
        return "a pollutant's name or CAS number, or NOx, PM10 or VOC"
