"""The factors in `factors.csv`, each joined with its kind of equipment and its pollutant."""

import math
from functools import cache
from typing import NamedTuple

from calc.sheet.cited_tables import cited_table
from calc.sheet.data_files import DataError

ORGANIC, PARTICLE, INORGANIC_GAS = "organic", "particle", "inorganic gas"


class EmissionFactor(NamedTuple):
    """Pounds of one pollutant for each MMBtu of heat input, or for each ton produced."""

    kind: str
    description: str
    """Of the kind of equipment."""
    scc: str
    pollutant: str
    cas: str
    form: str
    """It decides which control acts on the pollutant."""
    value: float
    unit: str
    is_after_control: bool
    """It already allows for a particulate control."""
    is_below_detection: bool
    rating: str
    section: str
    """Of AP-42. Empty for the few that WebFIRE has from elsewhere."""
    webfire_id: str

    @property
    def citation(self) -> str:
        section = f"AP-42 section {self.section}, " if self.section else ""
        rating = "unrated" if self.rating == "U" else f"rating {self.rating}"
        return f"{section}WebFIRE {self.webfire_id}, {rating}"


@cache
def all_factors() -> tuple[EmissionFactor, ...]:
    kinds = {row["Kind"]: row for row in _records("kinds")}
    pollutants = {row["Pollutant"]: row for row in _records("pollutants")}
    factors = []
    for row in _records("factors"):
        try:
            factors.append(_factor(row, kinds[row["Kind"]], pollutants[row["Pollutant"]]))
        except (KeyError, ValueError):
            raise DataError(
                f"calc/emission_factors/factors.csv: mend the row for {row['Pollutant']} from "
                f"{row['Kind']}. Its kind must be in kinds.csv and its pollutant in "
                "pollutants.csv, its factor must be a number above zero, and the next two cells "
                "must be yes or no."
            ) from None
    return tuple(factors)


@cache
def factors_for(kind: str) -> tuple[EmissionFactor, ...]:
    return tuple(factor for factor in all_factors() if factor.kind == kind)


def _factor(row: dict[str, str], kind: dict[str, str], pollutant: dict[str, str]) -> EmissionFactor:
    is_yes = {"yes": True, "no": False}
    if not 0 < (value := float(row["Factor"])) < math.inf:
        raise ValueError(value)
    return EmissionFactor(
        kind=row["Kind"],
        description=kind["Description"],
        scc=kind["SCC"],
        pollutant=row["Pollutant"],
        cas=pollutant["CAS number"],
        form=pollutant["Form"],
        value=value,
        unit=kind["Unit of its factors"],
        is_after_control=is_yes[row["After particulate control"]],
        is_below_detection=is_yes[row["Below detection"]],
        rating=row["Rating"],
        section=row["AP-42 section"],
        webfire_id=row["WebFIRE id"],
    )


def _records(table: str) -> list[dict[str, str]]:
    return cited_table(f"calc.emission_factors.{table}").records()
