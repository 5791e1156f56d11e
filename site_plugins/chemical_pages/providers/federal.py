"""The Clean Air Act's list, and the lists that the library of health values is made from."""

from collections.abc import Iterator

from calc.chemicals.health.library import Substance, date_of
from site_plugins.chemical_pages.entries import hap_standing
from site_plugins.chemical_pages.facts import Fact, Listing

_METHOD = "risk/method/#health-values"
_LIBRARIES = {
    "HEM": "EPA's library for its Human Exposure Model (HEM)",
    "RSL": "EPA's Regional Screening Levels (RSL)",
    "Minnesota": "Minnesota's acute inhalation benchmarks",
}


def facts(substance: Substance) -> Iterator[Fact]:
    if (counted_as := hap_standing(substance)) is not None:
        detail = f"Counted under “{counted_as}”" if counted_as else "Section 112(b)"
        yield Listing("The Clean Air Act's hazardous air pollutants", detail, "library/chemicals/")
    for library, title in _LIBRARIES.items():
        if library in substance.lists:
            yield Listing(title, f"As of {date_of(library)}", _METHOD)
