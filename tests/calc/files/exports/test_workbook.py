"""What needs no spreadsheet program. `make check-workbooks` recalculates with LibreOffice."""

import io

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook
from openpyxl.formula import Tokenizer

from calc import catalog
from calc.cli import main
from calc.files.exports.workbook import book as book_module
from calc.files.exports.workbook import contents, dependency_probe, wording
from calc.files.exports.workbook.book import Book
from calc.files.exports.workbook.cells import printable, until_changed
from calc.files.tables.formats.workbook import read_workbook
from calc.sheet import Sheet, Traced, larger
from calc.sheet.formula import spreadsheet
from calc.sheet.problems import Unreadable
from calc.sheet.trace import Term

STRIPPER = "idaho-air-stripper"


def content_of(worksheet_id, **changes):
    worksheet = catalog.worksheet(worksheet_id)
    return Book(worksheet, worksheet.run({**worksheet.example.inputs, **changes})).content()


def opened(worksheet_id, **changes):
    """With its formulas, and with its stored values."""
    content = content_of(worksheet_id, **changes)
    return [load_workbook(io.BytesIO(content), data_only=it) for it in (False, True)]


def row_of(sheet, label):
    return next(row for row in sheet.iter_rows() if label in (row[0].value, row[1].value))


def cells_of(workbook):
    return [it for sheet in workbook for row in sheet.iter_rows() for it in row]


def texts_of(workbook):
    return " ".join(it.value for it in cells_of(workbook) if isinstance(it.value, str))


@pytest.mark.parametrize("worksheet", catalog.worksheets().values(), ids=lambda it: it.id)
def test_our_own_reader_sees_every_workbooks_results(worksheet):
    summary = read_workbook(content_of(worksheet.id))["Summary"].rows
    found = {row[0]: row[1] for row in summary if len(row) > 1}
    for name, wanted in worksheet.example.results.items():
        if not isinstance(wanted, str):
            assert float(found[worksheet.results[name].label]) == pytest.approx(wanted, rel=1e-4)
    assert [worksheet.source.notice] in summary


def test_a_line_is_a_formula_of_an_input_and_a_cited_figure():
    formulas, values = opened(STRIPPER)
    flow = row_of(formulas["Inputs"], "Water flow into the stripper")[5]
    liters = row_of(formulas["Figures"], "Liters in a gallon")
    first, second = (row_of(formulas["Working"], it)[3] for it in "12")
    assert first.value == f"=Inputs!{flow.coordinate}"
    assert second.value == f"={first.coordinate}*Figures!{liters[2].coordinate}"
    assert liters[4].value == "Idaho air stripper screening form, line 2"
    assert [it.value for it in row_of(values["Working"], "2")[:7]] == [
        *("2", "Flow in liters", "line 1 × 3.785", pytest.approx(30 * 3.785), "L/min"),
        *("Formula", "Screening form, lines 1 to 5"),
    ]


def test_an_input_stands_as_typed_and_is_converted_by_formula():
    formulas, values = opened(STRIPPER, property_line="30m")
    label = "Nearest property line"
    row = row_of(values["Inputs"], label)
    assert [it.value for it in row[2:7]] == ["30m", 30, "m", pytest.approx(30 / 0.3048), "ft"]
    cell = row[3].coordinate
    wanted = f"=IF(ISNUMBER({cell}),{cell}*3.28083989501312,NA())"
    assert row_of(formulas["Inputs"], label)[5].value == wanted


@pytest.mark.parametrize("worksheet_id", [STRIPPER, "idaho-tap-screening"])
def test_every_cell_that_speaks_of_passing_can_withdraw(worksheet_id):
    formulas, values = opened(worksheet_id)
    findings = [
        it
        for it in cells_of(values)
        if it.value in ("Passes Idaho's 1992 draft policy with this control", "Acceptable")
    ]
    assert findings
    for it in findings:
        assert formulas[it.parent.title][it.coordinate].value.startswith("=IF(Changes=0,")


def test_a_count_of_passes_withdraws():
    count = row_of(opened("idaho-tap-screening")[0]["Summary"], "Pollutants that pass")[1]
    assert count.value == '=IF(Changes=0,2,"Withdrawn")'


def test_a_searched_value_is_held_and_its_inputs_say_so():
    formulas, _ = opened("dispersion-screen")
    distance, highest = (row_of(formulas["Working"], it) for it in ("x", "C1"))
    assert (distance[3].data_type, distance[5].value) == ("n", "Held value")
    assert (highest[3].data_type, highest[5].value) == ("f", "Formula, partly held")
    assert "Will not follow: x," in row_of(formulas["Inputs"], "Release height")[9].value


def test_an_input_that_would_repeat_a_slow_search_is_not_tried():
    inputs = opened("dispersion-aermod")[0]["Inputs"]
    assert "Not tried" in row_of(inputs, "Release height")[9].value
    assert "Formulas follow it." in row_of(inputs, "Emission rate")[9].value
    assert "Not tried" not in row_of(inputs, "Emission rate")[9].value


def test_a_flow_in_a_unit_of_its_own_stands_as_typed():
    inputs = opened("dispersion-screen", exit_velocity=None, flow="60000 scfm")[0]["Inputs"]
    assert [it.value for it in row_of(inputs, "Or the flow")[3:5]] == [60000, "scfm"]


def test_a_check_on_a_looked_up_figure_withdraws():
    check = row_of(opened("idaho-landfarming")[0]["Working"], "Does the row cover the volume?")
    assert check[3].value.startswith("=IF(Changes=0,")


@pytest.mark.parametrize("text", ["=1+1", "<img onerror=x>", '"&A1&"', "#N/A", "</f><v/>"])
def test_a_users_text_stays_text(text):
    inputs = catalog.worksheet("nebraska-cancer-risk").example.inputs
    points = [{**inputs["points"][0], "point": text}]
    formulas, _ = opened("nebraska-cancer-risk", points=points, site_name=text)
    holding = [it for it in cells_of(formulas) if it.value == text]
    assert {it.parent.title for it in holding} > {"Inputs"}
    assert {it.data_type for it in holding} == {"s"}


def test_line_breaks_are_kept_and_control_characters_replaced():
    _, values = opened(STRIPPER, site_name="North\r\nyard\x0b\uffff")
    assert row_of(values["Inputs"], "Company or facility")[2].value == "North\nyard\ufffd\ufffd"


@given(st.text(st.sampled_from('"&=(),\n\r\x00a😀') | st.characters()), st.integers(1, 40))
def test_words_inside_a_formula_are_only_ever_quoted(text, times):
    cell = until_changed(text * times)
    said = Tokenizer(cell.formula.replace("CHAR(10)", '"\n"')).items[5:-3]
    assert all(it.value == "&" for it in said[1::2])
    assert all(it.subtype == "TEXT" for it in said[::2])
    pieces = [it.value[1:-1].replace('""', '"') for it in said[::2]]
    assert "".join(pieces) == cell.value
    assert printable(text * times).startswith(cell.value.removesuffix("…"))
    assert max(len(it.encode("utf-16-le")) // 2 for it in pieces) <= 255
    assert len(cell.formula) <= 8192


@pytest.mark.parametrize(
    ("value", "sign", "limit", "wanted"),
    [(0.3, "<", 0.1 + 0.2, False), (0.1 + 0.2, "<=", 0.3, True), (0.299999, "<", 0.3, True)],
)
def test_float_noise_does_not_settle_a_check(value, sign, limit, wanted):
    check = Sheet().check("?", Traced(value), sign, Traced(limit))
    assert eval(spreadsheet(check)[1:], {"ABS": abs}) is wanted


def test_no_function_gets_more_arguments_than_a_spreadsheet_takes():
    def most(*numbers):
        assert len(numbers) <= 255
        return max(numbers)

    terms = [Term(it, "", name=str(it), symbol="") for it in range(600)]
    assert eval(spreadsheet(larger(*terms))[1:], {"MAX": most}) == 599


def test_a_long_table_of_results_is_cut_and_says_so(monkeypatch):
    monkeypatch.setattr(contents, "MOST_TABLE_ROWS", 4)
    sheet = opened("nebraska-schedule")[1].worksheets[-1]
    assert "the first 4 of 11 rows" in sheet["A3"].value
    assert sheet.max_row == 4 + 4


def test_bulk_rows_are_counted_and_not_tried():
    row = catalog.worksheet("paving-factors").example.inputs["usage"][0]
    said = texts_of(opened("paving-factors", usage=[row] * 130)[1])
    assert "30 more rows" in said
    assert wording.NOT_TRIED in said


def test_too_many_inputs_are_not_tried(monkeypatch):
    monkeypatch.setattr(dependency_probe, "MOST_INPUTS_TRIED", 3)
    assert wording.NOT_TRIED in texts_of(opened(STRIPPER)[1])


def test_too_many_lines_are_refused(monkeypatch):
    monkeypatch.setattr(book_module, "MOST_INPUTS_AND_LINES", 20)
    with pytest.raises(Unreadable, match="29 inputs and lines, and a workbook holds 20"):
        content_of(STRIPPER)


def test_the_command_line_writes_it(tmp_path):
    saved, output = str(tmp_path / "site.json"), tmp_path / "site.xlsx"
    main(["example", STRIPPER, "--output", saved])
    assert main(["run", saved, "--format", "xlsx", "--output", str(output)]) == 0
    assert load_workbook(output).sheetnames == ["Summary", "Inputs", "Figures", "Working"]


@pytest.mark.parametrize(
    ("worksheet_id", "table", "column"),
    [
        ("idaho-tap-screening", "by_pollutant", "emission_rate"),
        ("nebraska-monitoring", "general_information", "highest_benzene"),
        ("nebraska-monitoring", "water_data", "influent"),
    ],
)
def test_a_table_that_restates_inputs_follows_them(worksheet_id, table, column):
    worksheet = catalog.worksheet(worksheet_id)
    held = contents.Contents(worksheet.run(worksheet.example.inputs))
    for row in held.tables[table]:
        assert any(map(held.home, contents.terms_of(row[column])))
