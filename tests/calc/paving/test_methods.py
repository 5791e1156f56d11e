import csv

import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from calc import catalog
from calc.files.exports import EXPORTS, ExportRequest
from calc.sheet.problems import Unreadable
from tests.support import errors_from, note_codes

MEDIUM = {"county": "Ada", "asphalt": "cutback", "rate": "medium", "amount": "250 ton"}
MEDIUM |= {"diluent": "28 %"}
DENSITIES = {"density": "7.8 lb/gal", "diluent_density": "7.5 lb/gal"}
COUNTIES = [{"county": "Ada County", "surrogate": 3}, {"county": "Canyon County", "surrogate": 1}]
RATES = ("rapid", "medium", "slow")
# AP-42's diluent densities, in kg/L. Its asphalt cement is 1.1.
LIGHT = dict(zip(RATES, (0.7, 0.8, 0.9), strict=True))

returns = st.fixed_dictionaries(
    {
        "county": st.sampled_from(["C0", "C1", "C2"]),
        "asphalt": st.sampled_from(["cutback", "emulsified"]),
        "rate": st.sampled_from(RATES),
        "amount": st.integers(0, 10**6),
        "diluent": st.integers(0, 100),
        "evaporated": st.none() | st.integers(0, 100),
    }
)
surrogates = st.lists(st.integers(1, 10**7), min_size=3, max_size=8).map(
    lambda sizes: [{"county": f"C{n}", "surrogate": it} for n, it in enumerate(sizes)]
)


def value(report, name="voc"):
    return report["results"][name]["value"]


def column(report, table, name):
    return [row[name] for row in report["tables"][table]["rows"]]


def limited(*usage, **more):
    return calc.run("paving-limited-survey", {"usage": list(usage), **more})


def diluent_pounds(row):
    share = row["diluent"] / 100
    if row["asphalt"] == "cutback":
        light = share * LIGHT[row["rate"]]
        share = light / (light + (1 - share) * 1.1)
    return row["amount"] * 2000 * share


@pytest.mark.parametrize(
    ("cure", "printed"), {"rapid": (17, 24, 32), "medium": (14, 20, 26), "slow": (5, 8, 10)}.items()
)
def test_the_mass_balance_reproduces_the_table_but_for_one_cell(cure, printed):
    for diluent, cell in zip((25, 35, 45), printed, strict=True):
        percent = value(
            calc.run("paving-cutback", {"amount": 100, "cure": cure, "diluent": diluent})
        )
        assert (round(percent) == cell) is ((cure, diluent) != ("rapid", 45))
        assert percent == pytest.approx(cell, abs=0.53)


def test_the_loss_over_time_is_only_what_the_text_gives():
    report = calc.run("paving-cutback", {"amount": 1000, "cure": "MC-250"})
    assert column(report, "over_time", "evaporated") == [20, 50, 70]
    assert column(report, "over_time", "voc")[1] == pytest.approx(1000 * 0.28 / 0.995 / 2)
    assert "no-timing" in note_codes(calc.run("paving-cutback", {"amount": 1, "cure": "slow"}))


@given(st.lists(returns, min_size=1, max_size=5), surrogates)
def test_scaling_up_conserves_the_total_and_stays_within_the_diluent(usage, counties):
    surveyed = limited(*usage)
    assert value(surveyed) <= sum(map(diluent_pounds, usage)) * (1 + 1e-9)
    scaled = limited(*usage, counties=counties)
    named = {it["county"] for it in usage}
    sizes = [
        [it["surrogate"] for it in counties if it["county"] in named],
        [it["surrogate"] for it in counties],
    ]
    assert value(scaled) == pytest.approx(value(surveyed) * sum(sizes[1]) / sum(sizes[0]))
    for table in ("by_county", "by_county_and_scc"):
        assert sum(column(scaled, table, "voc")) == pytest.approx(value(scaled))
    assert sum(column(scaled, "by_county", "hap")) == pytest.approx(value(scaled, "hap_total"))


@given(returns, surrogates)
def test_allocation_conserves_the_states_total(row, counties):
    mix = {key: row[key] for key in ("asphalt", "rate", "diluent", "evaporated")} | {"share": 100}
    inputs = {"state_usage": f"{row['amount']} ton", "mix": [mix], "counties": counties}
    report = calc.run("paving-state-usage", inputs)
    assert value(report) <= diluent_pounds(row) * (1 + 1e-9)
    whole = sum(it["surrogate"] for it in counties)
    shares = [value(report) * it["surrogate"] / whole for it in counties]
    assert column(report, "by_county", "voc") == pytest.approx(shares)


@given(returns, st.floats(6, 10), st.floats(5, 9))
def test_a_survey_never_emits_more_than_the_diluent_or_the_asphalt(row, density, light):
    inputs = {"usage": [row | {"density": density, "diluent_density": light}]}
    share = row["diluent"] / 100 * light / density
    if share > 1 + 1e-9:
        assert "usage[0].density" in errors_from("paving-survey", inputs)
    elif share < 1:
        assert value(calc.run("paving-survey", inputs)) <= row["amount"] * 2000 * share * (1 + 1e-9)


@pytest.mark.parametrize(
    "typed", ["0.95", "0,95", "SG 0.95", "0.95 sp. gr.", {"value": 0.95, "unit": "SG"}]
)
def test_a_specific_gravity_is_times_8_34(typed):
    row = MEDIUM | {"density": typed, "diluent_density": "7.5"}
    wanted = 500_000 / (0.95 * 8.34) * 0.28 * 7.5 * 0.7
    assert value(calc.run("paving-survey", {"usage": [row]})) == pytest.approx(wanted)


@pytest.mark.parametrize(
    "named",
    [{"grade": "MC-250"}, {"asphalt": "mc 800"}, {"asphalt": "cutback", "rate": "MC-30"}],
)
def test_a_grade_says_what_the_asphalt_is(named):
    row = {"county": "Ada", "amount": 250, "diluent": 28} | named
    assert value(limited(row)) == pytest.approx(79_000)


def test_outside_the_table_the_mass_balance_takes_over_and_says_so():
    report = limited(MEDIUM | {"diluent": 50})
    assert value(report) == pytest.approx(500_000 * 0.4 / 0.95 * 0.7)
    assert {"mass-balance", "outlier"} <= set(note_codes(report))


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        (
            {"usage": [MEDIUM | {"county": "Canyn"}]},
            "usage[0].county",
            "Did you mean Canyon County",
        ),
        ({"usage": [MEDIUM, MEDIUM | {"county": "Gem"}]}, "usage[1].county", "not in the table"),
        ({"usage": [MEDIUM | {"amount": -5}]}, "usage[0].amount", "at least 0"),
        ({"usage": [MEDIUM | {"grade": "CRS-2"}]}, "usage[0].asphalt", "rapid set emulsion"),
        ({"usage": [MEDIUM | {"grade": "PG 64-22"}]}, "usage[0].grade", "hot mix"),
        (
            {"counties": [*COUNTIES, {"county": "ADA", "surrogate": 1}]},
            "counties[2].county",
            "row 1",
        ),
        (
            {"counties": [{"county": "Ada", "surrogate": 0}, COUNTIES[1]]},
            "counties[0].surrogate",
            "zero",
        ),
        ({"counties": [COUNTIES[0] | {"fips": 16000}]}, "counties[0].fips", "whole state"),
        (
            {"counties": [COUNTIES[0] | {"state": it} for it in "XY"]},
            "usage[0].county",
            "Ada County, X",
        ),
        (
            {"haps": [{"asphalt": "cutback", "pollutant": "acetone", "share": 5}]},
            "haps[0].pollutant",
            "not a HAP",
        ),
        (
            {
                "haps": [
                    {"asphalt": "cutback", "pollutant": it, "share": 60}
                    for it in ("benzene", "toluene")
                ]
            },
            "haps[1].share",
            "over 100",
        ),
    ],
)
def test_a_fault_is_named_by_its_row(change, field, words):
    errors = errors_from(
        "paving-limited-survey", {"usage": [MEDIUM], "counties": COUNTIES} | change
    )
    assert list(errors) == [field]
    assert words in errors[field]


def test_shares_that_do_not_add_up_say_what_they_come_to():
    mix = [{"grade": "RC-70", "share": it, "diluent": 30} for it in (60, 30)]
    errors = errors_from("paving-state-usage", {"state_usage": 1, "mix": mix, "counties": COUNTIES})
    assert "add up to 90 %" in errors["mix[1].share"]


@pytest.mark.parametrize(
    ("others", "code"),
    [
        ([{"county": "Canyon"}, {"county": "Canyn"}], "similar-counties"),
        ([{"county": "ada county"}], "repeated-return"),
        ([{"county": "Gem"}, {"county": "Boise", "amount": 500_000}], "outlier"),
    ],
)
def test_doubtful_returns_are_flagged(others, code):
    assert code not in note_codes(limited(MEDIUM))
    assert code in note_codes(limited(MEDIUM, *(MEDIUM | it for it in others)))


def test_a_safety_data_sheet_replaces_the_profile_for_its_asphalt_alone():
    haps = [{"asphalt": "cutback", "rate": "slow", "pollutant": "naphthalene", "share": 2}]
    report = limited(MEDIUM, MEDIUM | {"rate": "slow", "diluent": 35}, haps=haps)
    found = dict(zip(*(column(report, "by_hap", it) for it in ("cas", "emissions")), strict=True))
    wanted = {"100-41-4": 1817, "108-88-3": 5056, "1330-20-7": 9638, "91-20-3": 800}
    assert found == pytest.approx(wanted)
    assert note_codes(report).count("own-haps-only") == 1


def ff10(worksheet_id, inputs):
    worksheet = catalog.worksheet(worksheet_id)
    return (
        EXPORTS["ff10"].write(ExportRequest(worksheet, worksheet.run(inputs))).decode().splitlines()
    )


def test_thousands_of_counties_read_back_from_ff10_to_the_same_totals():
    counties = [{"county": f"C{n}", "fips": 1001 + 2 * n, "surrogate": n + 1} for n in range(3144)]
    usage = [MEDIUM | {"county": f"C{n}", "rate": RATES[n % 3]} for n in range(150) for _ in "ab"]
    inputs = {"usage": usage, "counties": counties, "year": 2023}
    report = calc.run("paving-limited-survey", inputs)
    # At 28 %, the table gives 19.1, 15.8 and 5.9 %.
    scale = sum(range(1, 3145)) / sum(range(1, 151))
    assert value(report) == pytest.approx(100 * 500_000 * (0.191 + 0.158 + 0.059) * scale)

    lines = ff10("paving-limited-survey", inputs)
    assert lines[:3] == ["#FORMAT=FF10_NONPOINT", "#COUNTRY=US", "#YEAR=2023"]
    _, *rows = csv.reader(it for it in lines if not it.startswith("#"))
    assert {(len(it), it[0], it[5]) for it in rows} == {(45, "US", "2461021000")}
    assert len({(it[1], it[7]) for it in rows}) == len(rows) == 3144 * 4
    assert rows[0][1] == "01001"
    for code, share in (("VOC", 1), ("108883", 0.064)):
        tons = sum(float(it[8]) for it in rows if it[7] == code)
        assert tons * 2000 == pytest.approx(value(report) * share, rel=1e-12)


@pytest.mark.parametrize(("more", "words"), [({}, "inventory year"), ({"year": 2023}, "“Ada”")])
def test_an_ff10_file_says_what_it_lacks(more, words):
    with pytest.raises(Unreadable, match=words):
        ff10("paving-survey", {"usage": [MEDIUM | DENSITIES], **more})


def test_a_bad_row_far_down_a_long_table_is_still_named():
    counties = [{"county": f"C{n}", "surrogate": -1 if n == 900 else 1} for n in range(1000)]
    errors = errors_from(
        "paving-limited-survey", {"usage": [MEDIUM | {"county": "C1"}], "counties": counties}
    )
    assert list(errors) == ["counties[900].surrogate"]


def test_the_presets_give_the_tables_composite_scores():
    example = catalog.worksheet("paving-data-quality").example.inputs
    presets = [it["inputs"] for it in calc.run("paving-data-quality", example)["carries"]]
    scores = [value(calc.run("paving-data-quality", it), "emissions_score") for it in presets]
    assert scores == pytest.approx([0.81, 0.71, 0.46, 0.39], abs=0.0051)


@pytest.mark.parametrize("base", ["5 ton", "5 tpy", "5 tons/yr", "10,000 lb/yr"])
def test_a_years_weight_may_be_written_as_a_rate(base):
    report = calc.run("paving-projection", {"base": base, "base_activity": 1, "future_activity": 2})
    assert value(report, "projected") == pytest.approx(20_000)


def test_the_states_usage_needs_its_unit():
    inputs = {**catalog.worksheet("paving-state-usage").example.inputs, "state_usage": 4000}
    assert list(errors_from("paving-state-usage", inputs)) == ["state_usage"]


def test_remembering_long_tables_between_edits_changes_no_draft():
    worksheet, memory = catalog.worksheet("paving-limited-survey"), {}
    counties = [{"county": f"C{n}", "surrogate": n + 1} for n in range(150)]
    usage = [MEDIUM | {"county": "C140"}]
    # The county is found, then missing from the other table, then found again.
    for rows in (counties, counties, counties[:120], counties, [*counties, {"county": "C1"}]):
        inputs = {"usage": usage, "counties": rows}
        fresh, recalled = worksheet.draft(inputs), worksheet.draft(inputs, memory)
        assert recalled.intake.problems == fresh.intake.problems
        assert recalled.outcome.results == fresh.outcome.results
        assert recalled.intake.answers.keys() == fresh.intake.answers.keys()


def test_counties_of_one_name_in_two_states_stay_apart():
    row = {"county": "Washington", "asphalt": "cutback", "amount": "100 bbl"}
    usage = [row | {"state": "Idaho"}, row | {"state": "Oregon", "amount": "200 bbl"}]
    counties = [{"county": "Washington", "state": it} for it in ("Idaho", "Oregon")]
    for table in (None, counties):
        report = calc.run("paving-factors", {"usage": usage, "counties": table})
        assert sorted(column(report, "by_county", "state")) == ["Idaho", "Oregon"]
    unsure = errors_from("paving-factors", {"usage": [*usage, row]})
    assert "Two counties" in unsure["usage[2].county"]
