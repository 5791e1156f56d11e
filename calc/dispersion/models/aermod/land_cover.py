"""The kinds of land that AERSCREEN offers. Each stands for four surfaces, one for each season."""

from calc.dispersion.models.aermod.weather import Surface
from calc.sheet.cited_tables import cited_table

_ROWS = cited_table("calc.dispersion.land_covers").records()


def _key(label: str) -> str:
    return label.lower().replace(" ", "_")


LAND_COVERS = {_key(row["Land cover"]): row["Land cover"] for row in _ROWS}
"""Each land cover's label, by the name that a saved file gives it."""


def surfaces_of(land_cover: str, moisture: str) -> tuple[Surface, ...]:
    """A land cover's surfaces from spring to winter. The moisture is average, wet or dry.

    >>> surfaces_of("grassland", "dry")[1]
    Surface(albedo=0.18, bowen_ratio=2.0, roughness_length=0.1)
    """
    columns = ("Albedo", f"Bowen ratio, {moisture}", "Roughness length (m)")
    rows = (row for row in _ROWS if _key(row["Land cover"]) == land_cover)
    return tuple(Surface(*(float(row[column]) for column in columns)) for row in rows)
