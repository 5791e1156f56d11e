import json

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import calc
from calc import catalog
from calc.cli.linked_files import run_worksheet
from calc.files.saved import Saved
from calc.modeling.profile import ProfileField
from calc.modeling.sources import DailyModeledSource, ModeledSource
from calc.risk.support.distance import risk_by_distance
from calc.sheet import Inputs
from calc.sheet.intake import Intake
from tests.calc.files.tables.support import read
from tests.support import about, errors_from, note_codes, upgraded, with_answer

ID = "risk-screening"
# With this source, 1 g/s gives 10 µg/m³ over an hour and 1 µg/m³ over a year.
STACK = {"source": "Stack", "unit_concentration": 10}
POUNDS_A_YEAR = 8760 * 3600 / 453.59237  # in 1 g/s
BENZENE, FORMALDEHYDE = 7.8e-6, 1.064e-5


def emits(pollutant, grams_a_second, source="Stack", **more):
    return {"source": source, "pollutant": pollutant, "annual": f"{grams_a_second} g/s"} | more


def site(*emissions, sources=(STACK,), **more):
    return {"sources": list(sources), "emissions": list(emissions)} | more


def run(*emissions, **more):
    return calc.run(ID, site(*emissions, **more))


def value(report, name):
    return report["results"][name]["value"]


def rows(report, table):
    return report["tables"][table]["rows"]


def said(report, code):
    return " ".join(it["text"] for it in report["notes"] if it["code"] == code)


def standing(report):
    return report["verdict"], report["conclusion"]["provisional"]


@pytest.mark.parametrize(
    ("own", "passes_at"),
    [
        ({"unit_risk": 1e-6}, 1),
        ({"reference_value": "2 ug/m3"}, 2),
        ({"acute_benchmark": "0.3 mg/m3"}, 3),
    ],
)
def test_each_benchmark_passes_at_a_tie_and_fails_just_above(own, passes_at):
    values = [{"pollutant": "Blend 7"} | own]
    verdicts = [
        run(emits("blend 7", passes_at * it), health_values=values)["verdict"]
        for it in (1, 1.00001)
    ]
    assert verdicts == ["below-benchmarks", "refine"]


def test_an_ordinary_pass_is_clean():
    assert standing(run(emits("Benzene", 0.01), emits("Toluene", 1))) == ("below-benchmarks", False)


def test_a_pollutant_is_summed_over_its_names_rows_and_sources():
    vent = {"source": "Vent", "unit_concentration": 100, "annual_factor": 0.05}
    emissions = emits("Benzene", 1), emits("71432", 2), emits("benzene", 1, "VENT")
    report = run(*emissions, sources=[STACK, vent])
    [benzene] = rows(report, "by_pollutant")
    assert benzene["annual_concentration"] == pytest.approx(8)
    assert [it["cancer_risk"] / BENZENE for it in rows(report, "by_source")] == pytest.approx(
        [3, 5]
    )


def test_an_organ_adds_its_own_pollutants_and_those_with_no_organ():
    # Shares of the reference values: 0.4 nervous, 0.5 immune, and 0.2 with no organ listed.
    report = run(emits("Xylenes", 40), emits("Benzene", 15), emits("Ammonia", 100))
    assert {it["organ"]: it["hazard_index"] for it in rows(report, "by_organ")} == pytest.approx(
        {"Immune system": 0.7, "Nervous system": 0.6, "Any other organ": 0.2}
    )
    assert value(report, "hazard_index") == pytest.approx(0.7)


@pytest.mark.parametrize(
    ("more", "times_the_average"),
    [
        ({}, 10),
        ({"hours_per_year": 2000}, 10),
        ({"hours_per_year": 438}, 20),
        ({"hourly": "3 g/s"}, 3),
    ],
)
def test_the_highest_hour(more, times_the_average):
    report = run(emits("Acrolein", 1, **more))
    assert value(report, "acute_quotient") == pytest.approx(times_the_average * 10 / 2.5)


@pytest.mark.parametrize(("hours", "remarked"), [(8760, False), (100, True)])
def test_a_part_time_source_gets_a_remark_and_passes_clean(hours, remarked):
    report = run(emits("Benzene", 0.01, hours_per_year=hours))
    assert standing(report) == ("below-benchmarks", False)
    assert ("part-time" in note_codes(report)) == remarked


def test_few_hours_count_no_more_than_the_worst_hour_all_that_time():
    assert not standing(run(emits("Benzene", 0.09e-6 / BENZENE, hours_per_year=100)))[1]


@pytest.mark.parametrize(
    ("name", "is_a_gap"),
    [
        ("Acetone", False),
        ("NOX", False),
        ("Carbon black 1333-86-4", False),
        ("1333-86-4", True),
        ("Asbestos", True),
        ("1,2-Propyleneimine", True),
    ],
)
def test_a_pollutant_without_a_value_is_listed_and_a_toxic_one_must_be_accepted(name, is_a_gap):
    emissions = emits(name, 0.01), emits("Benzene", 0.01)
    asked, accepted = run(*emissions), run(*emissions, gaps_accepted="yes")
    assert standing(asked) == ("below-benchmarks", is_a_gap)
    assert standing(accepted) == ("below-benchmarks", False)
    assert "not-assessed" in set(note_codes(asked)) & set(note_codes(accepted))
    assert "unconfirmed" not in note_codes(run(emits(name, 1), emits("Benzene", 1)))


def test_a_result_that_no_pollutant_has_a_value_for_is_not_assessed():
    report = run(emits("Diesel exhaust", 1e-4))
    assert [value(report, it) for it in ("acute_quotient", "acute_index")] == ["not assessed"] * 2
    assert rows(report, "by_source")[0]["acute_quotient"] is None
    assert value(run(emits("Toluene", 1)), "cancer_risk") == "not assessed"


def test_nitrogen_oxides_count_as_nitrogen_dioxide_and_add_to_it():
    report = run(*(emits(it, 1, hourly="30 g/s") for it in ("NOx", "NO2")))
    assert value(report, "acute_quotient") == pytest.approx(300 / 470)
    assert (value(report, "acute_index"), report["verdict"]) == (pytest.approx(600 / 470), "refine")


def test_an_emergency_level_is_labelled_wherever_it_shows():
    report = run(emits("Phosphine", 0.01, hourly="10 g/s"))
    assert "Phosphine" in said(report, "emergency-level")
    assert "emergency level" in rows(report, "by_pollutant")[0]["values_from"]
    assert any("emergency level" in it["citation"] for it in report["figures"])


@pytest.mark.parametrize(("years", "weighted"), [(0.5, 5), (2, 20), (16, 62), (20, 66), (30, 70)])
def test_the_first_years_of_life_weigh_most_and_no_project_outweighs_a_lifetime(years, weighted):
    report = run(emits("Benzene", 0.1), years=years)
    assert value(report, "cancer_risk") == pytest.approx(0.1 * BENZENE * weighted / 70)
    assert value(report, "hazard_index") == pytest.approx(0.1 / 30)


@pytest.mark.parametrize(("home", "highest"), [(0, 10), (150, 6), (250, 3), (5000, 1)])
def test_a_home_takes_the_highest_at_or_beyond_it_and_a_source_with_no_profile_its_maximum(
    home, highest
):
    sources = [STACK | {"profile": "100: 10; 200: 2; 300: 3; 400: 1"}, STACK | {"source": "Vent"}]
    emissions = emits("Benzene", 0.01), emits("Benzene", 0.01, "Vent")
    report, at_the_fence = (
        run(*emissions, sources=sources, nearest_home=it) for it in (home, None)
    )
    assert value(report, "cancer_risk") == pytest.approx(0.001 * (highest + 10) * BENZENE)
    assert value(report, "acute_index") == value(at_the_fence, "acute_index")
    assert said(report, "risk-distance") == said(at_the_fence, "risk-distance")
    assert "Vent" in said(report, "no-profile")


def test_those_with_no_acute_benchmark_are_listed():
    text = said(run(emits("Chrysene", 0.001), emits("Toluene", 1)), "no-acute-benchmark")
    assert ("Chrysene" in text, "Toluene" in text) == (True, False)


def test_isomers_that_exceed_the_acute_benchmark_together_do_not_pass():
    halves = (emits(it, 1, hourly="1500 g/s") for it in ("m-Xylene", "o-Xylene"))
    report = run(*halves)
    assert (value(report, "acute_index"), report["verdict"]) == (pytest.approx(30 / 22), "refine")


def test_metals_say_how_they_count():
    report = run(emits("Chromium", 1), emits("Nickel sulfate", 1))
    assert {"chromium-as-hexavalent", "whole-mass"} <= set(note_codes(report))


def test_own_values_win_and_are_marked():
    report = run(emits("Benzene", 1), health_values=[{"pollutant": "71-43-2", "unit_risk": 2.2e-6}])
    assert value(report, "cancer_risk") == pytest.approx(2.2e-6)
    assert rows(report, "by_pollutant")[0]["values_from"].startswith("Your own; EPA HEM, 20")
    assert "Benzene" in said(report, "own-values")


def test_own_values_that_match_no_emission_make_a_pass_provisional():
    report = run(emits("Benzene", 0.01), health_values=[{"pollutant": "Benzen", "unit_risk": 1e-3}])
    assert standing(report) == ("below-benchmarks", True)


@pytest.mark.parametrize(
    ("inputs", "field", "words"),
    [
        (site(emits("Benzeen", 1)), "emissions[0].pollutant", "Did you mean Benzene"),
        (site(emits("71-34-2", 1)), "emissions[0].pollutant", "check digit"),
        (site(emits("Benzene", 1, "Vent")), "emissions[0].source", "not among the modeled"),
        (site(emits("Benzene", 1, hours_per_year=9000)), "emissions[0].hours_per_year", "8,784"),
        (
            site(emits("Benzene", 1), sources=[STACK | {"source_type": "area"}]),
            "sources[0].annual_factor",
            "area source",
        ),
        (
            site(emits("Benzene", 1), sources=[STACK | {"profile": "50: 1,200; 100: 800"}]),
            "sources[0].profile",
            "Write pairs",
        ),
        (
            site(emits("TCE", 1), health_values=[{"pollutant": "TCE"}, {"pollutant": "79-01-6"}]),
            "health_values[1].pollutant",
            "same as",
        ),
    ],
)
def test_bad_input_names_its_field_and_the_mend(inputs, field, words):
    errors = errors_from(ID, inputs)
    assert list(errors) == [field]
    assert words in errors[field]


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        ({"cautions": "A hill is near."}, ("below-benchmarks", True)),
        ({"model_in_scope": "no"}, ("refine", False)),
        ({"model_in_scope": "yes"}, ("below-benchmarks", False)),
    ],
)
def test_doubt_about_the_model_follows_its_result(model, expected):
    old = site(emits("Benzene", 0.01), sources=[STACK | model])
    assert standing(calc.run(ID, upgraded(ID, old))) == expected


def test_a_source_without_emissions_makes_a_pass_provisional():
    report = run(emits("Benzene", 0.01), sources=[STACK, STACK | {"source": "Vent"}])
    assert "Vent" in said(report, "unconfirmed")


def test_the_driver_and_its_cut():
    # Risks of 1.5 and 0.5 in a million: two thirds of the benzene must go, or half of everything.
    report = run(emits("Formaldehyde", 0.5e-6 / FORMALDEHYDE), emits("Benzene", 1.5e-6 / BENZENE))
    cancer = rows(report, "drivers")[0]
    assert (cancer["pollutant"], cancer["share"]) == ("Benzene", pytest.approx(75))
    assert (cancer["pollutant_cut"], cancer["overall_cut"]) == (66.67, 50)
    assert value(report, "required_cut") == pytest.approx(50)


def test_no_cut_in_one_pollutant_is_advised_if_the_rest_fail_without_it():
    report = run(emits("Formaldehyde", 1.1e-6 / FORMALDEHYDE), emits("Benzene", 2e-6 / BENZENE))
    assert (rows(report, "drivers")[0]["pollutant_cut"], report["changes"]) == (None, [])


ROWS = st.lists(
    st.tuples(
        st.sampled_from(["Benzene", "Acrolein", "Ammonia", "Arsenic", "Xylenes", "Acetone"]),
        st.floats(1e-4, 100),
        st.sampled_from([{}, {"hours_per_year": 300}, {"hourly": "200 g/s"}]),
    ),
    min_size=1,
    max_size=5,
)


@given(ROWS)
def test_a_long_table_gives_what_a_short_one_writes_out(drawn):
    emissions = [emits(name, rate, **more) for name, rate, more in drawn]
    short, long = run(*emissions), run(*[emits("CO2", 1)] * 101, *emissions)
    for name in ("cancer_risk", "hazard_index", "acute_quotient"):
        assert value(long, name) == about(value(short, name), 1e-12)


@given(ROWS)
def test_the_advised_cuts_pass(drawn):
    emissions = [emits(name, rate, **more) for name, rate, more in drawn]
    report = run(*emissions)
    for change in report["changes"]:
        assert calc.run(ID, with_answer(site(*emissions), change["input"], change["value"]))[
            "conclusion"
        ]["passes"]
    if report["verdict"] == "refine":
        kept = (1 - value(report, "required_cut") / 100) * 0.999
        weaker = STACK | {"unit_concentration": 10 * kept}
        assert run(*emissions, sources=[weaker])["verdict"] == "below-benchmarks"


@pytest.mark.parametrize(
    ("profile", "distance", "words"),
    [
        ("100: 10; 200: 3; 400: 2", 300, "beyond 300 m"),
        ("100: 10; 200: 1; 300: 4; 400: 1", 350, "beyond 350 m"),
        ("100: 2; 200: 1", 190, "beyond 190 m"),  # its peak lies off the list, and is 10
        ("100: 10; 200: 3", None, "still above the benchmark at 200 m"),
    ],
)
def test_how_far_the_risk_reaches(profile, distance, words):
    # 4 in a million at the maximum, so the benchmark is where the profile is 2.5.
    report = run(emits("Benzene", 4e-6 / BENZENE), sources=[STACK | {"profile": profile}])
    assert report["results"].get("risk_distance", {}).get("value") == distance
    assert words in said(report, "risk-distance")


def test_a_source_with_no_profile_counts_at_its_maximum_everywhere():
    vent = STACK | {"source": "Vent", "profile": "100: 10; 5000: 0.01"}
    emissions = (emits("Benzene", 2e-6 / BENZENE, it) for it in ("Stack", "Vent"))
    report = run(*emissions, sources=[STACK, vent])
    assert ("risk_distance" in report["results"], "Stack" in said(report, "no-profile")) == (
        False,
        True,
    )


# Round distances are often shared by two sources. The others may lie a hair apart.
DISTANCES = st.sampled_from([50.0, 100.0, 200.0]) | st.floats(1, 5e4)
PROFILES = st.dictionaries(DISTANCES, st.floats(0, 1e6), min_size=2, max_size=8)


def as_text(points):
    return points and "; ".join(f"{far!r}: {level!r}" for far, level in points.items())


def concentration_at(distance, points, maximum):
    """Straight lines between the points, with the peak raised to the source's maximum."""
    if points is None:
        return maximum
    peak = max(points.values())
    levels = {far: max(it, maximum) if it == peak else it for far, it in points.items()}
    if distance in levels:
        return levels[distance]
    if distance < min(levels):
        return max(levels.values())
    if distance > max(levels):
        return levels[max(levels)]
    near = max(it for it in levels if it < distance)
    far = min(it for it in levels if it > distance)
    return levels[near] + (levels[far] - levels[near]) * (distance - near) / (far - near)


@given(PROFILES)
def test_a_profile_is_read_back_in_order(points):
    profile = ProfileField("Profile").read(as_text(points), Inputs()).value
    assert list(zip(*profile, strict=True)) == sorted(points.items())


@given(
    st.lists(st.tuples(st.none() | PROFILES, st.floats(1, 1e6), st.floats(1e-9, 1e-3)), max_size=4)
)
@example([({100: 1, 100.0000000001: 900}, 900, 1e-4), ({50: 7, 5e4: 3}, 7, 1e-6)])
def test_the_risk_at_each_distance_is_the_sum_of_each_sources_own(sources):
    def modeled(points, maximum):
        typed = STACK | {"unit_concentration": maximum, "profile": as_text(points)}
        return Intake().read(ModeledSource(), typed)

    found = risk_by_distance([(modeled(points, top), risk) for points, top, risk in sources])
    distances = sorted({far for points, *_ in sources for far in points or ()})
    wanted = [
        sum(risk * concentration_at(far, points, top) / top for points, top, risk in sources)
        for far in distances
    ]
    assert [far for far, _ in found] == distances
    noise = max(wanted, default=0) * 1e-12
    assert [risk for _, risk in found] == pytest.approx(wanted, rel=0, abs=noise)


def test_a_daily_source_keeps_the_order_of_its_columns():
    columns = list(DailyModeledSource.fields)[:4]
    assert columns == ["source", "unit_concentration", "annual_factor", "daily_factor"]


def test_a_file_of_nei_codes_in_tons():
    content = (
        "Source ID,Pollutant code,Emissions (tpy)\nStack,71432,2\nStack,NH3,1\nStack,PM25-PRI,9\n"
    )
    found = read(catalog.worksheet(ID).input_tables["emissions"], content)
    report = run(*found.rows)
    assert value(report, "cancer_risk") == pytest.approx(4000 / POUNDS_A_YEAR * BENZENE)
    assert "PM2.5" in said(report, "not-assessed")


def test_an_unmatched_source_can_be_added_or_renamed_in_one_click():
    inputs = site(emits("Benzene", 1, "Dryer"), emits("Toluene", 1, "Dryer"))
    add, rename = catalog.worksheet(ID).draft(inputs).outcome.offers
    assert add.answers == {"sources": [{"source": "Dryer"}]}
    assert rename.answers == {"emissions[0].source": "Stack", "emissions[1].source": "Stack"}


def carried(tmp_path, *worksheet_ids, emissions=()):
    """Those worksheets' examples carried in, with a modeled source for each name."""
    paths = [tmp_path / f"{it}.json" for it in worksheet_ids]
    for path in paths:
        inputs = catalog.worksheet(path.stem).example.inputs
        path.write_text(json.dumps({"format": 1, "worksheet": path.stem, "inputs": inputs}))
    reports = (calc.run(it, catalog.worksheet(it).example.inputs) for it in worksheet_ids)
    offers = (it["inputs"] for each in reports for it in each["carries"] if it["worksheet"] == ID)
    names = dict.fromkeys(row["source"] for it in offers for row in it["emissions"])
    typed = site(*emissions, sources=[STACK | {"source": it} for it in names])
    draft, _ = run_worksheet(Saved(ID, typed), paths, [])
    return draft.typed


@pytest.mark.parametrize(
    ("worksheet_id", "benzene_pounds"),
    [("inventory-factors", 12 / 0.45359237), ("nebraska-permit", None)],
)
def test_emissions_are_carried_at_their_amounts(tmp_path, worksheet_id, benzene_pounds):
    if benzene_pounds is None:
        own = calc.run(worksheet_id, catalog.worksheet(worksheet_id).example.inputs)
        [tons] = (
            it["emissions"] for it in rows(own, "by_pollutant") if it["pollutant"] == "Benzene"
        )
        benzene_pounds = tons * 2000
    report = calc.run(ID, carried(tmp_path, worksheet_id))
    [benzene] = (it for it in rows(report, "by_pollutant") if it["cas"] == "71-43-2")
    assert benzene["annual_concentration"] == pytest.approx(
        benzene_pounds / POUNDS_A_YEAR, rel=1e-5
    )


def test_a_carried_species_that_no_library_has_is_not_assessed(tmp_path):
    report = calc.run(ID, carried(tmp_path, "inventory-speciation"))
    assert "Isomers of pentene" in said(report, "not-assessed")


def test_carrying_keeps_what_was_typed_and_never_doubles_a_row(tmp_path):
    typed = [emits("Acrolein", 1, "Drum plant")]
    once = carried(tmp_path, "inventory-factors", emissions=typed)
    twice = carried(tmp_path, "inventory-factors", "inventory-factors", emissions=typed)
    assert (once["emissions"][0], len(once["emissions"]), twice) == (typed[0], 4, once)


@pytest.mark.parametrize("name", ["Diisocyanates", "Uranium", "24613-89-6"])
def test_a_name_that_may_hide_a_stricter_substance_makes_a_pass_provisional(name):
    report = run(emits(name, 1e-6))
    assert report["conclusion"]["passes"]
    assert report["conclusion"]["provisional"]
    assert "stricter-form" in note_codes(report)
    assert not run(emits(name, 1e-6), gaps_accepted="yes")["conclusion"]["provisional"]
