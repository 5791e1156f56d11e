"""A true table, written in a random layout with quirks, is read as that table.

An ordinary layout gets no question. Each test says which of its quirks may get one.
"""

import csv
import io
from datetime import datetime, timedelta

import pytest
from hypothesis import event, given, settings
from hypothesis import strategies as st

import calc
from calc import catalog
from calc.chemicals.health import library
from calc.files.tables.formats.opening import open_table
from tests.calc.files.tables.support import (
    EMISSIONS,
    HOURLY,
    OPACITY,
    SOURCES,
    SVE,
    TEMPERATURES,
    YEARLY,
    plainly,
    read,
    topics,
)

pick, flip = st.sampled_from, st.booleans()
DISTRACTIONS = {
    "No.": lambda n: n + 1,
    "Comments": lambda n: ["", "checked", "see log"][n % 3],
    "Batch": lambda n: f"B{n // 4}",
    "Latitude": lambda n: f"43.{n % 7}",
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


def assert_read(found, columns, truth, tidy=lambda row: row, *, may_ask=False):
    event("read" if found.ready else "asked")
    if may_ask and not found.ready:
        assert found.questions
    else:
        assert sorted(map(tidy, plainly(found, *columns))) == sorted(truth)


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
        label = label if places[1:] else "Sample ID: "  # a lone heading could be anything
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
    assert_read(found, ("point", "pollutant", "concentration"), truth, in_micrograms)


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
    titles = ["Date", "Time"][: 2 if form.startswith(f"{day}|") else 1] + [""] * ("|" in clock)
    title = draw(pick(["Temp (°C)", "Inlet temp degC", "TC1, °C", "Temp_C"]))
    rival = draw(pick([None, "Ambient (°C)", "Outlet temp (°C)"]))
    sensors = draw(pick([[], ["In"], ["In", "Out"]]))
    rows = [[*titles, title, *filter(None, [rival]), *[draw(pick(["Tag", "X"]))] * bool(sensors)]]
    for time, celsius in true:
        for n, sensor in enumerate(sensors or [None]):
            others = [*[20] * bool(rival), *filter(None, [sensor])]
            rows.append([*f"{time:{form}}".split("|"), celsius - 9 * n, *others])
    truth = [(f"{time:%Y-%m-%d %H:%M}", f"{celsius} degC") for time, celsius in true]
    found = read(TEMPERATURES, as_file(draw, rows))
    if sensors[1:] or (rival or "").startswith("Outlet"):
        assert not found.ready
    else:
        # Over two days, a date in digits alone may have another order that is as good.
        is_in_digits = day in ("%m/%d/%Y", "%d/%m/%y", "%y/%m/%d")
        may_ask = is_in_digits and topics(found) == {"date_order"}
        assert_read(found, ("time", "temperature"), truth, may_ask=may_ask)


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
    assert_read(found, columns, truth, lambda it: (*it[:2], it[2].removesuffix("/yr")))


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
    assert found.ready == (is_a_grid or step == 15)
    assert not found.ready or [it["opacity"].removesuffix(" %") for it in found.rows] == true


CHEMICALS = {"Benzene": "71-43-2", "Vinyl chloride": "75-01-4", "Formaldehyde": "50-00-0"}
POUNDS = {"lb": 1, "ton": 2000, "kg": 1 / 0.45359237}


def emissions_file(draw):
    """The rows of an ordinary file, and the pounds a year of each source and pollutant in it."""
    sources = draw(st.lists(pick(["Boiler 1", "ST-02", "Kiln"]), unique=True, min_size=1))
    names = draw(st.lists(pick(list(CHEMICALS)), unique=True, min_size=1))
    title, unit = draw(
        pick(
            [
                ("Emissions (lb/yr)", "lb"),
                ("Annual emissions, kg/yr", "kg"),
                ("Total_TPY", "ton"),
                ("tons per year", "ton"),
                ("Quantity", "kg"),
                ("Emission rate (lb/hr)", "lb"),
            ]
        )
    )
    naming = draw(pick([["Pollutant"], ["CAS"], ["Chemical", "CAS No."], ["CAS", "Pollutant"]]))
    beside = {"Quantity": {"Units": "kg/yr"}, "Emission rate (lb/hr)": {"Hours per year": 400}}
    beside = beside.get(title, {}) | ({"Medium": "Air"} if draw(flip) else {})
    rows, truth = [[draw(pick(["Source", "Stack", "SourceID"])), *naming, title, *beside]], {}
    for source, name in ((source, name) for source in sources for name in names):
        amount, number = draw(st.integers(1, 999)), CHEMICALS[name]
        number = draw(
            pick([number, number.replace("-", ""), number.replace("75-01-4", "1/4/1975")])
        )
        cells = [source, *(number if "CAS" in it else name for it in naming), amount]
        rows.append([*cells, *beside.values()])
        if "Medium" in beside and draw(flip):
            rows.append([*cells, *(beside | {"Medium": "Water"}).values()])
        truth[source, name] = amount * POUNDS[unit] * beside.get("Hours per year", 1)
    return rows, truth


def pounds_a_year(typed, hours):
    number, unit = typed.split()
    mass, _, period = unit.partition("/")
    return float(number) * POUNDS[mass] * (float(hours.split()[0]) if period == "h" else 1)


@SETTINGS
@given(st.data())
def test_emissions(data):
    rows, truth = emissions_file(data.draw)
    table, amount = data.draw(pick([(YEARLY, "annual"), (HOURLY, "uncontrolled_rate")]))
    found = read(table, as_file(data.draw, rows))
    each = plainly(found, "source", "pollutant", amount, "hours_per_year")
    read_as = {(it[0], library.find(it[1]).name): pounds_a_year(*it[2:]) for it in each}
    assert (read_as, len(each)) == (pytest.approx(truth), len(truth))


@SETTINGS
@given(st.data())
def test_emissions_beside_a_column_of_other_figures_are_never_read_unasked(data):
    rows, _ = emissions_file(data.draw)
    title = data.draw(pick(["Units installed", "Days", "Leaks (lb/yr)", "Factor", "Share (%)", ""]))
    figures = st.integers(2, 99)
    rows = [[*rows[0], title], *([*it, data.draw(figures) + 0.5] for it in rows[1:])]
    assert read(YEARLY, as_file(data.draw, rows)).questions


WORDS = ["Benzene (µg/m³)", "°F", "Doña Ana", "Quantité", "MW-1", "<0.5", "“A”", "–", "Ø", "12"]


@SETTINGS
@given(
    st.lists(st.lists(pick(WORDS), min_size=2, max_size=2), min_size=1, max_size=4),
    pick(["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"]),
)
def test_a_short_tables_text_survives_each_encoding(rows, encoding):
    content = "\n".join(map(",".join, rows)).encode(encoding)
    assert open_table(content)[""].rows == rows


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
