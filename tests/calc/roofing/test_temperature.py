import random
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from calc import catalog
from calc.files.tables.formats.opening import open_table
from calc.files.tables.importing import import_table
from calc.files.tables.options import ImportOptions
from calc.roofing.temperature_record.clock_changes import clock_changes
from tests.support import errors_from, note_codes

START = datetime(2025, 7, 1)
EASTERN = ZoneInfo("America/New_York")
READINGS = catalog.worksheet("roofing-temperature").input_tables["readings"]


def run(readings, device="esp", reference=50, **more):
    rows = [
        {"time": str(time), "temperature": it if isinstance(it, str) else f"{it} degC"}
        for time, it in readings
    ]
    inputs = {"device": device, "reference": f"{reference} degC", "readings": rows, **more}
    return calc.run("roofing-temperature", {"edition": "proposed-1980"} | inputs)


def hourly(values, start=START):
    return [(start + timedelta(hours=n), it) for n, it in enumerate(values)]


def results(report):
    return {name: it["value"] for name, it in report["results"].items()}


def brute_force(minutes, values, interval):
    """Every window's average, summed afresh from the temperature in each of its minutes."""
    spans = zip([minutes[0] - interval, *minutes], minutes, values, strict=False)
    by_minute = {at: it for start, end, it in spans for at in range(start, end)}
    return [
        sum(by_minute[at] for at in range(end - 360, end)) / 360
        for end in minutes
        if end - 360 in by_minute
    ]


@given(
    st.lists(
        st.tuples(st.sampled_from([20, 20, 20, 7, 55]), st.integers(44, 56)),
        min_size=60,
        max_size=130,
    ),
    st.sampled_from(["esp", "afterburner"]),
    st.randoms(use_true_random=False),
)
def test_any_record_in_any_order_agrees_with_brute_force(steps, device, shuffler):
    minutes = [sum(it for it, _ in steps[: n + 1]) for n in range(len(steps))]
    values = [it for _, it in steps]
    gaps = sorted(it for it, _ in steps[1:])
    averages = brute_force(minutes, values, gaps[(len(gaps) - 1) // 2])
    readings = [(START + timedelta(minutes=at), it) for at, it in zip(minutes, values, strict=True)]
    shuffler.shuffle(readings)
    failing = [it < 50 if device == "afterburner" else it > 50 for it in averages]
    periods = sum(
        now and not before for before, now in zip([False, *failing], failing, strict=False)
    )
    worst = (min if device == "afterburner" else max)(averages)
    assert results(run(readings, device)) == pytest.approx(
        {"excess_periods": periods, "worst_average": worst}
    )


@pytest.mark.slow
def test_a_quarter_at_a_reading_a_minute_agrees_with_brute_force_and_a_tie_passes():
    noise = random.Random(1)
    values = [round(noise.uniform(40, 50), 1) for _ in range(130_000)]
    values[129_000:129_400] = [50.1] * 400
    readings = [(START + timedelta(minutes=n), it) for n, it in enumerate(values)]
    worst = max(sum(values[n : n + 360]) / 360 for n in range(len(values) - 359))
    report = run(readings, reference=50.1)
    assert results(report) == pytest.approx({"excess_periods": 0, "worst_average": worst})


@pytest.mark.parametrize("year", range(1980, 2037))
def test_the_clock_changes_are_those_of_the_time_zone_database(year):
    for day in clock_changes(year):
        offsets = {
            datetime(year, day.month, day.day, it, tzinfo=EASTERN).utcoffset() for it in (0, 4)
        }
        assert len(offsets) == 2


@pytest.mark.parametrize("order", ["as logged", "newest first", "sorted", "with offsets"])
@pytest.mark.parametrize("step", [10, 60])
@pytest.mark.parametrize(("day", "code"), [((3, 9), "clock-forward"), ((11, 2), "clock-back")])
def test_a_clock_change_makes_no_difference(day, code, step, order):
    count = 14 * 60 // step
    true = [datetime(2025, *day, tzinfo=UTC) + timedelta(minutes=step * n) for n in range(count)]
    values = [70 if 5 <= it.hour < 8 else 40 for it in true]
    local = [it.astimezone(EASTERN) for it in true]
    shown = local if order == "with offsets" else [it.replace(tzinfo=None) for it in local]
    readings = list(zip(shown, values, strict=True))
    report = run({"newest first": readings[::-1], "sorted": sorted(readings)}.get(order, readings))
    assert results(report) == {"excess_periods": 1, "worst_average": 55}
    assert (code in note_codes(report)) is (order != "with offsets")
    assert not {"gap", "repeated-times"} & set(note_codes(report))


def test_an_export_that_overlaps_another_in_november_is_no_clock_change():
    readings = hourly([40] * 12, datetime(2025, 11, 1, 20))
    assert note_codes(run(readings * 2)) == ["unsorted", "repeated-times"]


@pytest.mark.parametrize(
    "code",
    ["OPEN", "#N/A", "---", "Err 3", "9999 degC", "999.9 degC", "3276.7", "1372 degC", "2000 degC"],
)
def test_an_error_code_never_warms_an_afterburner(code):
    report = run(hourly([750, 750, code, 750, 750, 750, 750]), "afterburner", 760)
    assert results(report) == {"excess_periods": 1, "worst_average": 750}
    assert "sensor-errors" in note_codes(report)


def test_1372_fahrenheit_is_a_cool_afterburner_and_no_error_code():
    export = "Time,Temp (°F)\n" + "".join(
        f"{time},{it}\n" for time, it in hourly([1401] * 6 + [1372] + [1401] * 6)
    )
    rows = import_table(READINGS, open_table(export.encode()), ImportOptions()).rows
    report = run([it.values() for it in rows], "afterburner", 760)  # which is 1,400 °F
    assert report["verdict"] == "excess-emissions"


def test_a_period_that_spans_a_clock_change_starts_by_the_clock_of_its_time():
    true = hourly([60] * 6, datetime(2025, 3, 9, 4, tzinfo=UTC))
    local = [(time.astimezone(EASTERN).replace(tzinfo=None), it) for time, it in true]
    (period,) = run(local)["tables"]["periods"]["rows"]
    assert (period["start"], period["end"]) == ("2025-03-08 22:00", "2025-03-09 05:00")


def test_a_reading_every_other_hour_shows_no_clock_change():
    assert note_codes(run(hourly([45] * 14, datetime(2025, 3, 8, 21))[::2])) == []


@pytest.mark.parametrize(
    ("device", "usual", "verdict"),
    [("afterburner", 650, "excess-emissions"), ("esp", 45, "no-excess")],
)
def test_three_nines_count_where_they_may_be_a_cool_afterburner(device, usual, verdict):
    assert run(hourly([usual] * 6 + ["999 degF", usual]), device, usual)["verdict"] == verdict


@pytest.mark.parametrize(("after_the_gap", "verdict"), [(49, "no-excess"), (51, "incomplete")])
def test_a_gap_splits_the_record(after_the_gap, verdict):
    report = run(hourly([45] * 8) + hourly([after_the_gap] * 3, START + timedelta(hours=11)))
    assert report["verdict"] == verdict
    assert report["tables"]["gaps"]["rows"] == [
        {"start": "2025-07-01 07:00", "end": "2025-07-01 11:00", "hours": 4}
    ]


@pytest.mark.parametrize(
    "readings", [hourly([45] * 5), hourly(["OPEN"] * 9), hourly([45] * 200)[::24]]
)
def test_without_a_window_nothing_passes(readings):
    assert run(readings)["verdict"] == "incomplete"


def test_the_report_names_a_malfunction_in_its_period():
    event = {
        "kind": "malfunction",
        "start": "2025-07-01 08:00",
        "end": "2025-07-01 09:00",
        "remarks": "Pump",
    }
    (period,) = run(hourly([45] * 8 + [81] + [45] * 8), events=[event])["tables"]["periods"]["rows"]
    assert list(period.values()) == [
        "2025-07-01 02:00",
        "2025-07-01 13:00",
        11,
        51,
        50,
        "Malfunction from 2025-07-01 08:00: Pump",
    ]


def test_a_temperature_needs_its_unit():
    inputs = {
        "device": "afterburner",
        "reference": 1400,
        "readings": [{"time": str(START), "temperature": 1300}],
    }
    assert list(errors_from("roofing-temperature", inputs)) == [
        "reference",
        "readings[0].temperature",
    ]


@pytest.mark.parametrize(
    "export",
    [
        "Timestamp,Temp (°F)\n2025-07-14T23:59:00,122\n2025-07-15T00:00:00,OPEN\n",
        "Logger 7\n\nDate,Time,Inlet temp °F\n7/14/25,11:59 PM,122\n7/15/25,12:00 AM,OPEN\n",
        "Time;Date;Temperature\n;;°F\n23:59;14.07.2025;122\n24:00;14.07.2025;OPEN\n",
        "Date/Time\tValue\tUnit\n45852.99930556\t122\tF\n45853\tOPEN\tF\n",
        "Date Time,Temp F\n07/14/2025 11:59:00 PM EDT,122\n07/15/2025 12:00:00 AM EDT,OPEN\n",
    ],
)
def test_loggers_exports_read_alike(export):
    found = import_table(READINGS, open_table(export.encode()), ImportOptions())
    assert found.ready
    assert found.rows == [
        {"time": "2025-07-14 23:59", "temperature": "122 degF"},
        {"time": "2025-07-15 00:00", "temperature": "OPEN"},
    ]


def every(minutes, values, start=START):
    return [(start + timedelta(minutes=minutes * n), it) for n, it in enumerate(values, 1)]


@pytest.mark.parametrize(
    ("values", "verdict", "gap_hours"),
    [
        ([45] * 16 + ["OPEN"] * 2 + [45] * 16, "no-excess", []),
        ([45] * 16 + ["OPEN"] * 3 + [45] * 16, "no-excess", [2]),
        ([45] * 16 + ["OPEN"] * 11, "no-excess", [5.5]),
        ([45] * 16 + ["OPEN"] * 12, "incomplete", [6]),
        (["OPEN"] * 3 + [45] * 16, "no-excess", [1.5]),
        (["OPEN"] * 12 + [45] * 16, "incomplete", [6]),
        ([45] * 16 + ["OPEN"] * 432 + [45] * 16, "incomplete", [216.5]),
        ([55] * 16 + ["OPEN"] * 432, "excess-emissions", [216]),
    ],
)
def test_sensor_errors_make_a_gap_wherever_they_fall(values, verdict, gap_hours):
    report = run(every(30, values))
    gaps = report["tables"].get("gaps", {"rows": []})["rows"]
    assert (report["verdict"], [it["hours"] for it in gaps]) == (verdict, gap_hours)
    assert ("unconfirmed" in note_codes(report)) is bool(gap_hours)


@pytest.mark.parametrize("after", [0, 16])
def test_errors_while_the_process_is_marked_as_stopped_leave_a_clean_pass(after):
    rows = [
        {"time": str(time), "temperature": it, "operating": it != "OPEN"}
        for time, it in every(30, ["45 degC"] * 16 + ["OPEN"] * 96 + ["45 degC"] * after)
    ]
    inputs = {"device": "esp", "reference": "50 degC", "readings": rows}
    report = calc.run("roofing-temperature", inputs)
    assert (report["verdict"], report["conclusion"]["provisional"]) == ("no-excess", False)


@pytest.mark.parametrize(
    ("stopped", "verdict", "provisional"),
    [(None, "no-excess", True), (True, "no-excess", False), (False, "incomplete", False)],
)
def test_days_with_no_rows_are_clean_only_if_the_process_was_stopped(stopped, verdict, provisional):
    readings = hourly([45] * 8) + hourly([45] * 8, START + timedelta(days=9))
    report = run(readings, stopped_during_gaps=stopped)
    assert (report["verdict"], report["conclusion"]["provisional"]) == (verdict, provisional)


def test_a_sensor_that_works_once_an_hour_gives_no_clean_pass():
    assert run(every(10, ([45] + ["OPEN"] * 5) * 24))["conclusion"]["provisional"]


def test_a_good_reading_gets_no_credit_for_the_errors_before_it():
    report = run(every(10, [750] * 40 + ["OPEN"] * 5 + [900]), "afterburner", 760)
    (period,) = report["tables"]["periods"]["rows"]
    assert period["end"] == "2025-07-01 07:40"  # its own 10 minutes leave the average at 755


@pytest.mark.parametrize(("hours", "doubted"), [(168, False), (169, True)])
def test_a_week_of_one_figure_is_a_stuck_sensor(hours, doubted):
    assert ("implausible" in note_codes(run(hourly([44] + [45] * hours + [46])))) is doubted


def test_a_day_of_one_figure_is_a_stuck_sensor_in_a_record_that_otherwise_moves():
    lively = [44, 46] * 60
    assert "implausible" in note_codes(run(hourly(lively + [45] * 25 + lively)))
    assert "implausible" not in note_codes(run(hourly(lively + [45] * 20 + lively)))


@pytest.mark.parametrize(
    ("device", "celsius", "reference", "code", "flatters"),
    [
        ("esp", 45, 50, "+OVER", True),
        ("esp", 45, 50, "OL", True),
        ("esp", 45, 50, "-OVER", False),
        ("esp", 45, 50, "OPEN", False),
        ("afterburner", 800, 760, "UNDER", True),
        ("afterburner", 800, 760, "+OVER", False),
    ],
)
def test_a_reading_off_the_scale_on_the_wrong_side_makes_a_pass_provisional(
    device, celsius, reference, code, flatters
):
    rows = [
        {"time": f"2025-07-14 {n // 4:02}:{n % 4 * 15:02}", "temperature": f"{celsius} degC"}
        for n in range(40)
    ]
    rows[20]["temperature"] = code
    inputs = {"device": device, "reference": f"{reference} degC", "readings": rows}
    outcome = catalog.worksheet("roofing-temperature").run(inputs).outcome
    assert outcome.conclusion.verdict.passes
    assert [it.code for it in outcome.notes if it.provisional] == ["out-of-range"] * flatters
