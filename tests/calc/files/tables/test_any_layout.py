"""A true table, written in a random layout with quirks, is read as that table or asked about."""

import csv
import io
from datetime import datetime, timedelta

import pytest
from hypothesis import event, given, settings
from hypothesis import strategies as st

import calc
from calc import catalog
from tests.calc.files.tables.support import (
    EMISSIONS,
    OPACITY,
    SOURCES,
    SVE,
    TEMPERATURES,
    plainly,
    read,
)

pick, flip = st.sampled_from, st.booleans()
DISTRACTIONS = {
    "No.": lambda n: n + 1,
    "Comments": lambda n: ["", "checked", "see log"][n % 3],
    "Batch": lambda n: f"B{n // 4}",
    "Battery (V)": lambda n: f"12.{n % 7}",
    "State": lambda n: "CO",
}
SETTINGS = settings(max_examples=150, deadline=None)


def as_file(draw, rows, *, distracting=True):
    """The first row is the header. A row of one cell is a heading."""
    extra = draw(st.lists(pick(list(DISTRACTIONS)), unique=True, max_size=3)) if distracting else []
    order = list(range(len(rows[0]) + len(extra)))
    order = draw(st.permutations(order)) if distracting else order
    lines = draw(pick([[], [["Acme Co."], []], [["Printed:", "by the office"]]]))[:]
    for number, row in enumerate(rows):
        more = [DISTRACTIONS[it](number - 1) if number else it for it in extra]
        lines.append(row if len(row) < len(rows[0]) else [[*row, *more][n] for n in order])
    text = io.StringIO()
    csv.writer(text, delimiter=draw(pick(",;\t"))).writerows(lines)
    return text.getvalue().encode(draw(pick(["utf-8", "utf-8-sig", "utf-16"])))


def assert_true_or_asked(found, columns, truth, tidy=lambda row: row):
    event("read" if found.ready else "asked")
    if found.ready:
        assert sorted(map(tidy, plainly(found, *columns))) == sorted(truth)
    else:
        assert found.questions or found.bad_cells


def in_micrograms(row):
    number, unit = row[2].split()
    return *row[:2], "<" in number, float(number.lstrip("<")) * {"ug/L": 1, "mg/L": 1000}[unit]


@SETTINGS
@given(st.data())
def test_laboratory_results(data):
    draw = data.draw
    wells = draw(st.lists(pick(["MW-1", "RW-2", "SVE 3", "North"]), unique=True, min_size=1))
    units = draw(
        st.dictionaries(pick(["Benzene", "Toluene", "Xylenes"]), pick(["ug/L", "mg/L"]), min_size=1)
    )
    true = {(w, a): (draw(flip), draw(st.integers(1, 999))) for w in wells for a in units}
    flag_title, sign = draw(pick(["Q", "", "Letter", "Code"])), draw(pick(["<", "U", "ND"]))
    apart = draw(flip)
    standard = draw(pick([None, "MCL", "Cleanup Goal", "Maximum", f"{wells[0]} DUP"]))
    places = [*wells, standard] if standard else wells

    def cells(well, analyte):
        below, number = true.get((well, analyte)) or true[wells[0], analyte]
        return [number, sign * below] if apart else [f"{'<' * below}{number}"]

    flags = [flag_title] * apart
    layout = draw(pick(["rows", "unit headings", "well headings", "analytes", "samples"]))
    if layout == "rows":
        rows = [["Well", "Analyte", "Result", *flags, draw(pick(["Units", "Measure"]))]]
        rows += ([w, a, *cells(w, a), units[a]] for w in places for a in units)
    elif layout == "unit headings":
        rows = [["Location", "Compound", "Result", *flags]]
        for a, unit in units.items():
            rows += [[f"Volatiles ({unit})"], *([w, a, *cells(w, a)] for w in places)]
    elif layout == "well headings":
        rows, label = [["Parameter", "Value", *flags, "Units"]], draw(pick(["", "Sample ID: "]))
        for w in places:
            rows += [[label + w], *([a, *cells(w, a), units[a]] for a in units)]
    elif layout == "analytes":
        flags = ["Q"] * apart
        rows = [["Well", *(it for a in units for it in (f"{a} ({units[a]})", *flags))]]
        rows += ([w, *(it for a in units for it in cells(w, a))] for w in places)
    else:
        flags = ["Q"] * apart
        rows = [["Analyte", "Units", *(it for w in places for it in (w, *flags))]]
        rows += ([a, units[a], *(it for w in places for it in cells(w, a))] for a in units)
    content = as_file(draw, rows, distracting=layout not in ("analytes", "samples"))
    truth = [in_micrograms((w, a, f"{'<' * b}{n} {units[a]}")) for (w, a), (b, n) in true.items()]
    found = read(EMISSIONS, content, given=SVE)
    assert_true_or_asked(found, ("point", "pollutant", "concentration"), truth, in_micrograms)


@SETTINGS
@given(st.data())
def test_a_temperature_log(data):
    draw = data.draw
    start = datetime(2025, draw(st.integers(1, 12)), draw(st.integers(1, 28)), 9)
    true = [
        (start + timedelta(hours=2 * n), it)
        for n, it in enumerate(draw(st.lists(st.integers(30, 90), min_size=12, max_size=16)))
    ]
    day = draw(pick(["%Y-%m-%d", "%m/%d/%Y", "%d/%m/%y", "%y/%m/%d", "%d-%b-%y"]))
    clock = draw(pick(["%H:%M", "%H%M", "%I:%M %p", "%I:%M|%p", "%H:%M:%S"]))
    form = f"{day}{draw(pick(' |'))}{clock}"
    titles = ["Date", "Time", ""][: form.count("|") + 1]
    title = draw(pick(["Temp (°C)", "Inlet temp degC", "TC1, °C", "Temp_C"]))
    rival = draw(pick([None, "Ambient (°C)", "Outlet temp (°C)"]))
    sensors = draw(pick([[], ["In"], ["In", "Out"]]))
    rows = [[*titles, title, *filter(None, [rival]), *[draw(pick(["Tag", "X"]))] * bool(sensors)]]
    for time, celsius in true:
        for n, sensor in enumerate(sensors or [None]):
            others = [*[20] * bool(rival), *filter(None, [sensor])]
            rows.append([*f"{time:{form}}".split("|"), celsius - 9 * n, *others])
    truth = [(f"{time:%Y-%m-%d %H:%M}", f"{celsius} degC") for time, celsius in true]
    assert_true_or_asked(read(TEMPERATURES, as_file(draw, rows)), ("time", "temperature"), truth)


@SETTINGS
@given(st.data())
def test_sources(data):
    draw = data.draw
    tons = draw(st.lists(pick([3, 7, 20, 45, 110]), min_size=2, max_size=4, unique=True))
    true = [(f"Yard {n}", draw(pick(["VOC", "NOX"])), it) for n, it in enumerate(tons)]
    title, unit = draw(pick([("Emissions (ton)", []), ("Total_TPY", []), ("Quantity", ["TON"])]))
    named = draw(pick(["Pollutant", "pollutant code", "Species"]))
    rows = [["Source", named, title, *[draw(pick(["UOM", "Measure"]))] * len(unit)]]
    rows += ([*it, *unit] for it in true)
    if label := draw(pick([None, "Total", "Grand total", "All sources"])):
        rows.insert(draw(pick([1, len(rows)])), [label, "VOC", sum(tons), *unit])
    found = read(SOURCES, as_file(draw, rows), given={"profile": "0121"})
    truth = [(name, code, f"{it} ton") for name, code, it in true]
    columns = "source", "pollutant", "emissions"
    assert_true_or_asked(found, columns, truth, lambda it: (*it[:2], it[2].removesuffix("/yr")))


@SETTINGS
@given(st.data())
def test_opacity(data):
    draw = data.draw
    true = draw(st.lists(pick(["0", "15", "30", "45"]), min_size=8, max_size=8))
    step, is_a_grid = draw(pick([15, 15, 60])), draw(flip)
    if is_a_grid:
        rows = [["Min", *map(draw(pick(["{}", "{} s", ":{:02}"])).format, (0, 15, 30, 45))]]
        rows += [[1, *true[:4]], [2, *true[4:]]]
    else:
        rows = [["Reading", "Time", draw(pick(["Opacity", "% Opac.", "VE"]))]]
        rows += (
            [n + 1, f"9:{n * step // 60:02}:{n * step % 60:02}", it] for n, it in enumerate(true)
        )
    found = read(OPACITY, as_file(draw, rows, distracting=not is_a_grid))
    assert not found.ready or is_a_grid or step == 15
    assert not found.ready or [it["opacity"].removesuffix(" %") for it in found.rows] == true


EXAMPLES = {
    f"{worksheet.id}-{name}": (worksheet, name)
    for worksheet in catalog.worksheets().values()
    for name in worksheet.input_tables
    if worksheet.example.inputs.get(name)
}


@pytest.mark.parametrize("example", EXAMPLES)
def test_a_worked_examples_table_reads_back_with_no_question(example):
    worksheet, name = EXAMPLES[example]
    inputs = dict(worksheet.example.inputs)
    text = io.StringIO()
    writer = csv.DictWriter(text, list({key: None for row in inputs[name] for key in row}))
    writer.writeheader()
    writer.writerows(inputs[name])
    found = read(worksheet.input_tables[name], text.getvalue())
    assert found.ready, (found.questions, found.bad_cells)
    from_file = calc.run(worksheet.id, inputs | {name: found.rows})
    assert from_file["results"] == calc.run(worksheet.id, inputs)["results"]
