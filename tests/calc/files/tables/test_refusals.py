import io
import zipfile

import pytest

from calc.files.tables import grid
from calc.sheet.problems import Unreadable
from tests.calc.files.tables.support import SAMPLES, read, workbook

HEADER = "point,system,date,flow (L/s),benzene (ug/L),effluent (ug/L)\n"
GOOD = "A,air-stripper,2025-03-14,2,100,5\n"


def zipped(name, chunks):
    content = io.BytesIO()
    with (
        zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open(name, "w") as file,
    ):
        for chunk in chunks:
            file.write(chunk)
    return content.getvalue()


@pytest.mark.parametrize(
    ("make", "complaint"),
    [
        (lambda: b"a" * (grid.MOST_BYTES + 1), "50 MB"),
        (lambda: b"a\n" * (grid.MOST_ROWS + 1), "500,000 rows"),
        (lambda: b"a," * grid.MOST_COLUMNS + b"a", "1,000 columns"),
        (lambda: zipped("xl/sharedStrings.xml", [bytes(10**6)] * 251), "250 MB"),
        (lambda: zipped("xl/worksheets/sheet1.xml", [b"<row />" * 500_001]), "500,000 rows"),
        (lambda: zipped("content.xml", [b"<office/>"]), "not an .xlsx"),
        (lambda: workbook(Data=[["a"]])[:-200], "damaged"),
        (lambda: workbook(Data=[["benzene"], ["=2*3"]]), "A2 has a formula"),
        (lambda: workbook(Data=[]), "empty"),
        (lambda: b"\xd0\xcf\x11\xe0 rest", "older"),
        (lambda: b"%PDF-1.7", "PDF"),
        (lambda: b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a table"),
        (lambda: b" \r\n", "empty"),
        (lambda: "a,b".encode("utf-16")[:-1], "not a table"),
        (lambda: b'a,b\n1,2\n"3,4\n5,6\n', "Row 3 cannot be read"),
    ],
)
def test_a_file_is_refused_with_its_cause(make, complaint):
    with pytest.raises(Unreadable, match=complaint):
        read(SAMPLES, make())


@pytest.mark.parametrize(
    ("row", "column", "complaint"),
    [
        ("B,sve,2025-03-14,lots,100,", "flow (L/s)", "not a number"),
        ("B,sve,2025-03-14,0,100,", "flow (L/s)", "at least"),
        ("B,sve,2025-03-14,,100,", "flow (L/s)", "Enter a number"),
        ("B,sve,2025-03-14,2,,", "benzene (ug/L)", "Enter a number"),
        ("B,sve,2025-03-14,2,-9999,", "benzene (ug/L)", "below zero"),
        ("B,sve,2025-03-14,2,>500,", "benzene (ug/L)", "lower bound"),
        ("B,sve,2025-03-14,2,5 ppm,", "benzene (ug/L)", "two things"),
        ("B,sve,2025-02-30,2,100,", "date", "not in the calendar"),
        ("B,sve,,2,100,", "date", "Enter a date"),
        (",sve,2025-03-14,2,100,", "point", "Fill this in"),
        ("B,pump,2025-03-14,2,100,", "system", "not one of the choices"),
        ("A,sve,2025-04-14,2,100,", "system", "own name"),
        ("B,air-stripper,2025-03-14,2,100,500", "effluent (ug/L)", "more than enters"),
        ("B,air-stripper,2025-03-14,2,1,200,", "", "7 cells"),
    ],
)
def test_a_bad_cell_is_named_by_row_and_column(row, column, complaint):
    found = read(SAMPLES, f"{HEADER}{GOOD}\n{row}\n{GOOD.replace('A', 'C', 1)}")
    assert not found.ready
    assert list(found.bad_cells) == [(4, column)]
    assert complaint in found.bad_cells[4, column].message


def test_more_rows_than_the_table_takes():
    rows = "".join(GOOD.replace("A", f"P{n}", 1) for n in range(1001))
    [question] = read(SAMPLES, HEADER + rows).questions.values()
    assert "1,001 rows, and the limit here is 1,000" in question.text


@pytest.mark.parametrize(
    ("choices", "complaint"),
    [
        ({"columns": {"flow": "flwo (L/s)"}}, "Did you mean flow (L/s)?"),
        ({"given": {"flwo": "2 L/s"}}, "Did you mean flow?"),
        ({"sheet": "Data"}, "no such sheet"),
        ({"since": "soon"}, "not a date"),
        ({"since": "2030-01-01"}, "No row is left"),
    ],
)
def test_a_choice_that_does_not_fit_the_file_is_never_ignored(choices, complaint):
    [question] = read(SAMPLES, HEADER + GOOD, **choices).questions.values()
    assert complaint in question.text
