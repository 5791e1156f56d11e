import io

from openpyxl import Workbook

from calc import catalog
from calc.files.tables.formats.opening import open_table
from calc.files.tables.importing import import_table
from calc.files.tables.options import ImportOptions

SAMPLES = catalog.worksheet("nebraska-monitoring").inputs.fields["samples"]
STACKS = catalog.worksheet("nebraska-monitoring").inputs.fields["stacks"]
EMISSIONS = catalog.worksheet("nebraska-permit").inputs.fields["emissions"]
POINTS = catalog.worksheet("nebraska-cancer-risk").inputs.fields["points"]
OPACITY = catalog.worksheet("roofing-opacity").inputs.fields["readings"]
TEMPERATURES = catalog.worksheet("roofing-temperature").inputs.fields["readings"]
SOURCES = catalog.worksheet("inventory-speciation").inputs.fields["sources"]
YEARLY = catalog.worksheet("risk-screening").inputs.fields["emissions"]
HOURLY = catalog.worksheet("washington-first-tier").inputs.fields["emissions"]
COUNTIES = catalog.worksheet("paving-state-usage").inputs.fields["counties"]

STRIPPER = {"system": "air-stripper", "flow": "2 L/s"}
PROFILE = {"profile": "0121"}
SVE = {"system": "sve", "flow": "100 L/s"}


def read(table, content, **choices):
    content = content.encode() if isinstance(content, str) else content
    return import_table(table, open_table(content), ImportOptions(**choices))


def plainly(found, *columns):
    """The rows as tuples of text."""
    assert found.ready, (found.questions, found.bad_cells)
    return [tuple(_text(row.get(it, "")) for it in columns) for row in found.rows]


def _text(typed):
    return f"{typed['value']} {typed['unit']}".strip() if isinstance(typed, dict) else typed


def topics(found):
    return {topic for topic, _ in found.questions}


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return saved(book)


def saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def pollutants(text, given=SVE, **choices):
    found = read(EMISSIONS, text, given=given, **choices)
    return plainly(found, "point", "pollutant", "concentration")


def benzene(text, given=SVE, **choices):
    return plainly(read(SAMPLES, text, given=given, **choices), "point", "date", "benzene")
