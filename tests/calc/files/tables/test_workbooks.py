"""A workbook is read as it looks."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from calc.files.tables.formats.number_formats import as_shown
from tests.calc.files.tables.support import (
    EMISSIONS,
    SAMPLES,
    STRIPPER,
    SVE,
    plainly,
    pollutants,
    read,
    saved,
)


def book_of(*rows, merged=()):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    return book


@pytest.mark.parametrize(
    ("value", "number_format", "shown"),
    [
        (2000, '#,##0" U"', "2000 U"),
        (0.5, r"0.0\ \U", "0.5 U"),
        (0.5, r"\<\ 0.0", "<0.5"),
        (9, '[Red]">"General', ">9"),
        (9, '0.00E+00" mg/L"', "9 mg/L"),
        (0, '0.0;-0.0;"ND"', "ND"),
        (4, '0.0;-0.0;"ND"', "4"),
        (0.2, '[<0.5]"<0.5";0.0', "<0.5"),
        (0.7, '[<0.5]"<0.5";0.0', "0.7"),
        (0, '_(* #,##0_);_(* (#,##0);_(* "-"_);_(@_)', "0"),
        (5000, '0,"k"', "5000"),
        (0.25, "0%", "25 %"),
    ],
)
def test_a_number_format_can_qualify_its_number(value, number_format, shown):
    assert as_shown(value, number_format) == shown


@given(st.integers(-(10**9), 10**9), st.text("0#?,.;()_* -$", max_size=12))
def test_a_format_without_words_changes_nothing(value, number_format):
    assert as_shown(value, number_format) == str(value)


def test_an_effluent_that_its_format_marks_is_not_subtracted():
    book = book_of(
        ["Well", "Date", "Influent (ug/L)", "Effluent (ug/L)"], ["A", "2025-03-14", 9, 5]
    )
    book.active["D2"].number_format = '0" U"'
    assert plainly(read(SAMPLES, saved(book), given=STRIPPER), "effluent") == [("ND",)]


def test_merged_cells_hold_for_their_whole_range():
    book = book_of(
        ["Results for March"],
        ["Well", "Benzene", "Toluene"],
        [None, "ug/L"],
        ["A", 1, 4],
        [None, 3, 2],
        merged=("A1:C1", "A2:A3", "B3:C3", "A4:A5"),
    )
    assert pollutants(saved(book)) == [("A", "Benzene", "3 ug/L"), ("A", "Toluene", "4 ug/L")]


def test_merged_headings_over_a_column_for_each_sample():
    book = book_of(
        ["Analyte", "Units", "A-1", None, "B-2"],
        [None, None, "Result", "Qual", "Result", "Qual"],
        ["Benzene", "ug/L", 5, "U", 7],
        merged=("A1:A2", "B1:B2", "C1:D1", "E1:F1"),
    )
    assert pollutants(saved(book)) == [("A-1", "Benzene", "<5 ug/L"), ("B-2", "Benzene", "7 ug/L")]


def test_a_hidden_sheet_with_figures_is_read_or_passed_over_only_by_choice():
    book = book_of(["Well", "Benzene (ug/L)"], ["A", 1])
    hidden = book.create_sheet("Old")
    hidden.sheet_state = "hidden"
    for row in (["Well", "Benzene (ug/L)"], ["B", 900]):
        hidden.append(row)
    assert list(read(EMISSIONS, saved(book), given=SVE).questions) == [("sheet", "")]
    assert pollutants(saved(book), sheet="Old") == [("B", "Benzene", "900 ug/L")]
    assert pollutants(saved(book), sheet=book.active.title) == [("A", "Benzene", "1 ug/L")]


def test_a_formula_on_a_hidden_sheet_does_not_matter():
    book = book_of(["Well", "Benzene (ug/L)"], ["A", 1])
    hidden = book.create_sheet("Sums")
    hidden["A1"], hidden.sheet_state = "=1+1", "hidden"
    assert pollutants(saved(book)) == [("A", "Benzene", "1 ug/L")]
