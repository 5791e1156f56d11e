"""A form says "Read as" only where the reading differs from what was typed."""

import pytest

from calc import catalog
from site_plugins.worker.readings import readings


def echo(worksheet_id, inputs, path):
    intake = catalog.worksheet(worksheet_id).draft(inputs).intake
    return readings(intake)[path].get("echo")


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("2500", None),
        ("2,500", None),
        ("0.50", None),
        ("2.5e3", None),
        ("20 µg/L", None),
        ("2.500", "Read as 2.5 µg/L"),
        ("2,5", "Read as 2.5 µg/L"),
        ("0,500", "Read as 0.5 µg/L"),
        ("2 500", "Read as 2,500 µg/L"),
        ("20 UG/L", "Read as 20 µg/L"),
        ({"value": "2", "unit": "mg/L"}, "Read as 2 mg/L = 2,000 µg/L"),
    ],
)
def test_a_number(typed, expected):
    assert echo("idaho-air-stripper", {"benzene": typed}, "benzene") == expected


@pytest.mark.parametrize(
    ("typed", "expected"),
    [("2025-03-04", None), ("March 4, 2025", None), ("3/14/2025", "Read as March 14, 2025")],
)
def test_a_date(typed, expected):
    assert echo("idaho-air-stripper", {"prepared_on": typed}, "prepared_on") == expected


@pytest.mark.parametrize(
    ("column", "typed", "is_echoed"),
    [
        ("pollutant", "benzene", False),
        ("pollutant", "MTBE", True),
        ("concentration", "120 mg/m3", False),  # converted, but read as it was typed
        ("concentration", "<5 mg/m3", True),
    ],
)
def test_a_cell(column, typed, is_echoed):
    row = {"system": "sve", "pollutant": "Toluene", column: typed}
    found = echo("nebraska-permit", {"emissions": [row]}, f"emissions[0].{column}")
    assert (found is not None) == is_echoed


@pytest.mark.parametrize(
    ("text", "is_typed"), [("5 mg/m3", True), ("5", False), ("5 U", False), ("5 J", False)]
)
def test_a_cell_gives_up_its_unit_chooser_only_if_the_box_names_the_unit(text, is_typed):
    cell = {"value": text, "unit": "ug/m3"}
    row = {"system": "sve", "pollutant": "Toluene", "concentration": cell}
    intake = catalog.worksheet("nebraska-permit").draft({"emissions": [row]}).intake
    assert readings(intake)["emissions[0].concentration"]["unitIsTyped"] is is_typed
