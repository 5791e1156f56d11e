"""One table, saved in many ways, gives the same rows or a message that names the cause."""

import csv
import io
from contextlib import suppress
from datetime import date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from calc.sheet.problems import Unreadable
from tests.calc.files.tables.support import (
    EMISSIONS,
    POINTS,
    SAMPLES,
    STACKS,
    plainly,
    read,
    saved,
    topics,
    workbook,
)

HEADER = ["point", "system", "date", "flow (L/s)", "benzene (µg/L)", "effluent (µg/L)"]
ROWS = [
    ["Pozo Ñ-1", "air-stripper", "2025-03-14", "1.5", "1250", "<0.5"],
    ["Pozo Ñ-1", "air-stripper", "2025-04-03", "1.25", "830.5", "12"],
    ["SVE-1", "sve", "2025-03-14", "48", "<2.5", ""],
]
COLUMNS = ("point", "system", "date", "flow", "benzene", "effluent")
WANTED = [
    ("Pozo Ñ-1", "air-stripper", "2025-03-14", "1.5 L/s", "1250 ug/L", "ND"),
    ("Pozo Ñ-1", "air-stripper", "2025-04-03", "1.25 L/s", "830.5 ug/L", "12 ug/L"),
    ("SVE-1", "sve", "2025-03-14", "48 L/s", "<2.5 ug/L", ""),
]


def written(rows=ROWS, header=HEADER, above=(), **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows([*above, header, *rows])
    return text.getvalue()


def changed(column, change):
    return [[change(it) if n in column and it else it for n, it in enumerate(row)] for row in ROWS]


def rows_from(content, **choices):
    return plainly(read(SAMPLES, content, **choices), *COLUMNS)


@given(
    encoding=st.sampled_from(
        ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
    ),
    delimiter=st.sampled_from(",;\t|"),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    decimal=st.sampled_from(".,"),
    above=st.sampled_from([[], [["Results, March to April"], []], [["Site:", "Elm St"], ["", ""]]]),
    case=st.sampled_from([str, str.title]),
    order=st.permutations(range(len(HEADER))),
)
def test_any_mix_of_habits(encoding, delimiter, line_end, quoting, decimal, above, case, order):
    rows = [
        [row[n] for n in order] for row in changed((3, 4, 5), lambda it: it.replace(".", decimal))
    ]
    header = [case(it.partition(" ")[0]) + "".join(it.partition(" ")[1:]) for it in HEADER]
    text = written(
        [rows[0], [], *rows[1:]],
        [header[n] for n in order],
        above,
        delimiter=delimiter,
        lineterminator=line_end,
        quoting=quoting,
    )
    assert rows_from(text.encode(encoding)) == WANTED


@pytest.mark.parametrize(
    "spelling",
    [
        *("%m/%d/%Y", "%d/%m/%Y", "%d.%m.%Y", "%m/%d/%y", "%d-%b-%y", "%B %d, %Y", "%Y%m%d"),
        *("%Y-%m-%d 00:00:00", "%Y-%m-%dT10:30:00Z", "%m/%d/%Y 9:15 AM", "%A, %d %B %Y"),
    ],
)
def test_dates(spelling):
    rows = changed((2,), lambda it: date.fromisoformat(it).strftime(spelling))
    assert rows_from(written(rows)) == WANTED


def test_excel_serial_dates():
    serials = {"2025-03-14": "45730", "2025-04-03": "45750.4375"}
    assert rows_from(written(changed((2,), serials.get))) == WANTED


def test_dates_that_never_show_their_order_get_a_question():
    text = written(changed((2,), lambda it: "3/4/2025")[1:])
    assert topics(read(SAMPLES, text)) == {"date_order"}
    assert rows_from(text, date_order="day-first")[0][2] == "2025-04-03"
    assert rows_from(text.replace(",date,", ",date (mm/dd/yyyy),"))[0][2] == "2025-03-04"


def test_a_date_in_the_other_order_is_a_bad_cell():
    dates = iter(["3/14/2025", "25/3/2025", "3/15/2025"])
    found = read(SAMPLES, written(changed((2,), lambda _: next(dates))))
    assert list(found.bad_cells) == [(3, "date")]


@pytest.mark.parametrize(
    ("delimiter", "benzene", "flow", "meant"),
    [
        (";", "1,250", "1,5", "1.250"),
        (";", "1.250", "1,5", "1250"),
        (";", "1 250,5", "2", "1250.5"),
        ("\t", "1,250", "1.5", "1250"),
        (",", "1,250", "2", "1250"),
    ],
)
def test_the_decimal_mark_is_decided_once_for_the_file(delimiter, benzene, flow, meant):
    text = written([["A", "sve", "2025-03-14", flow, benzene, ""]], delimiter=delimiter)
    assert rows_from(text)[0][4] == f"{meant} ug/L"


def test_a_file_that_never_shows_its_decimal_mark_gets_a_question():
    text = written([["A", "sve", "2025-03-14", "2", "1.250", ""]], delimiter=";")
    [question] = read(SAMPLES, text).questions.values()
    assert "Is “1.250” 1.25 or 1250?" in question.text
    assert rows_from(text, decimal="comma")[0][4] == "1250 ug/L"


def test_a_cell_with_the_other_decimal_mark_is_a_bad_cell():
    [cell] = read(SAMPLES, written().replace("830.5", '"830,5"')).bad_cells.values()
    assert str(cell).startswith("Row 3, column “benzene (µg/L)”")


@pytest.mark.parametrize(
    "text",
    [
        "Well,System,Date,Flow,Benzene\n,,,gpm,mg/L\nA,AS,2025-03-14,20,1.5",
        "Well,System,Date,Flow,Benzene\n-,-,,[gpm],(mg/L)\nA,AS,2025-03-14,20,1.5",
        "Well,System,Date,Flow,Units,Benzene,Units\nA,AS,2025-03-14,20,gpm,1.5,mg/L",
        "Benzene unit,Well,System,Date,Benzene,Flow,flow_unit\nmg/L,A,AS,2025-03-14,1.5,20,gpm",
        "well,system,sample_date,flow_gpm,benzene_mg_l\nA,AS,2025-03-14,20,1.5",
        'Well,System,Date,Flow in gal/min,"Benzene, MG/L"\nA,AS,2025-03-14,20,1.5',
        "Well,System,Date,Flow (L/s),Benzene\nA,AS,2025-03-14,20 gpm,1.5 mg/L",
        'sep=;\nWell;System;Date;Flow;Benzene\n"A" ; AS ; 2025-03-14 ; 20gpm ; 1,5 mg/l ',
    ],
)
def test_wherever_the_unit_stands(text):
    assert plainly(read(SAMPLES, text), "flow", "benzene") == [("20 gal/min", "1.5 mg/L")]


@pytest.mark.parametrize("title", ["benzene", "benzene (æg/L)"])
def test_a_missing_or_garbled_unit_is_asked_for(title):
    text = f"point,system,date,flow (L/s),{title}\nA,sve,2025-03-14,2,15"
    assert list(read(SAMPLES, text).questions) == [("unit", "benzene")]
    assert rows_from(text, units={"benzene": "ug/m3"})[0][4] == "15 ug/m3"


@pytest.mark.parametrize("title", ["Years", "Run time, yrs", "How long (years)"])
def test_a_column_matched_by_hand_keeps_the_unit_in_its_title(title):
    text = f'point,system,flow,benzene,"{title}"\nA,sve,2 L/s,15 ug/L,5'
    assert ("value", "days") in read(POINTS, text).questions
    assert plainly(read(POINTS, text, columns={"days": title}), "days") == [("5 yr",)]


def test_a_table_that_is_not_from_a_laboratory():
    text = "Stacks\nPoint;Height (ft);Diameter (in);Orientation\nAS-1;12,5;6;Vertical\n"
    assert plainly(read(STACKS, text), "point", "height", "diameter") == [
        ("AS-1", "12.5 ft", "6 in")
    ]


def test_a_workbook_with_real_numbers_and_dates_after_a_cover_sheet():
    rows = [
        ["Pozo Ñ-1", "air-stripper", datetime(2025, 3, 14), 1.5, 1250, "<0,5"],
        ["Pozo Ñ-1", "air-stripper", datetime(2025, 4, 3, 10, 30), 1.25, 830.5, 12],
        ["SVE-1", "sve", date(2025, 3, 14), 48, "<2,5"],
    ]
    content = workbook(Cover=[["Laboratory report"]], Data=[["Results"], [], HEADER, *rows])
    assert rows_from(content) == WANTED


def test_two_sheets_of_results_get_a_question():
    content = workbook(March=[HEADER, ROWS[0]], April=[HEADER, ROWS[1]])
    assert topics(read(SAMPLES, content)) == {"sheet"}
    assert rows_from(content, sheet="April") == WANTED[1:2]


def test_a_number_format_can_mark_a_non_detect():
    book = Workbook()
    for row in (HEADER, ["A", "air-stripper", "2025-03-14", 1, 9, 5]):
        book.active.append(row)
    book.active["F2"].number_format = '"<"0.0'
    assert rows_from(saved(book))[0][5] == "ND"


@given(
    st.lists(
        st.lists(
            st.sampled_from(
                [
                    *HEADER,
                    *ROWS[0],
                    "",
                    "ND",
                    "-1",
                    "1e999",
                    "Units",
                    "ug/L",
                    "analyte",
                    "result",
                    "Q",
                    "U",
                    "RL",
                    '"',
                ]
            ),
            max_size=7,
        ),
        max_size=5,
    )
)
def test_no_jumble_of_cells_causes_a_crash(rows):
    for table in (SAMPLES, EMISSIONS, STACKS):
        with suppress(Unreadable):
            found = read(table, "\n".join(map(",".join, rows)))
            assert found.ready or found.questions or found.bad_cells


@given(st.binary(max_size=60) | st.text(max_size=40).map(str.encode))
def test_no_bytes_cause_a_crash(content):
    with suppress(Unreadable):
        assert not read(SAMPLES, content).ready


def test_a_unit_that_a_damaged_byte_garbles_is_asked_for():
    found = read(SAMPLES, written().encode().replace(b"SVE-1", b"SVE\xff1"))
    assert list(found.questions) == [("unit", "benzene")]
