import pytest
from hypothesis import given
from hypothesis import strategies as st

import calc
from calc import catalog
from tests.calc.files.tables.support import read, workbook
from tests.support import caution_texts, errors_from, note_codes, upgraded

# With these, 1 g/s gives 1 µg/m³ over a year and 10 µg/m³ over 8 hours.
MODEL = {"unit_concentration": 100, "annual_factor": 0.01, "eight_hour_factor": 0.1}
STACK = {"unit_concentration": 100, "source_type": "point"}
GRAMS_A_SECOND = 453.59237 / 3600
STANDS_FOR_BOTH = "It stands for the annual one too"


def pollutant(name="X", rate=1, **figures):
    return {"name": name, "emission_rate": f"{rate} g/s"} | figures


def run(*pollutants, model=MODEL, **others):
    return calc.run("idaho-tap-screening", {"pollutants": list(pollutants)} | model | others)


def run_old(*pollutants, model=MODEL, **others):
    """The same for answers in format 1, where `refined_concentration` had two meanings."""
    inputs = {"pollutants": list(pollutants)} | model | others
    return calc.run("idaho-tap-screening", upgraded("idaho-tap-screening", inputs))


def row(report):
    return report["tables"]["by_pollutant"]["rows"][0]


@pytest.mark.parametrize(
    ("figures", "decision"),
    [
        ({"unit_risk": 1e-6}, "acceptable"),
        ({"unit_risk": 1.0001e-6}, "hardship"),
        ({"unit_risk": 1e-5}, "hardship"),
        ({"unit_risk": 1.0001e-5}, "bact"),
        ({"oel": 1}, "acceptable"),
        ({"oel": 0.9999}, "bact"),
        ({"detection_limit": 10.001}, "acceptable"),
        ({"detection_limit": 10}, "bact"),
        ({"oel": 1, "detection_limit": 0.001}, "acceptable"),
        ({"unit_risk": 1e-7, "oel": 0.5}, "bact"),
        ({"unit_risk": 5e-6, "oel": 50}, "hardship"),
        ({"unit_risk": 1, "screening_level": "1.001 g/s"}, "below-screening-level"),
        ({"unit_risk": 1, "screening_level": "1 g/s"}, "bact"),
        ({"unit_risk": 1e-4, "refined_annual": "0.01 ug/m3"}, "acceptable"),
        ({"oel": 1, "refined_eight_hour": "11 ug/m3"}, "bact"),
        (
            {"unit_risk": 1e-7, "oel": 1}
            | {"refined_annual": "1 ug/m3", "refined_eight_hour": "11 ug/m3"},
            "bact",
        ),
    ],
)
def test_each_decision_at_its_edge(figures, decision):
    assert row(run(pollutant(**figures)))["decision"] == decision


@pytest.mark.parametrize(
    ("figures", "decision"),
    [
        ({"unit_risk": 1e-4, "refined_concentration": "0.01 ug/m3"}, "acceptable"),
        ({"oel": 1, "refined_concentration": "11 ug/m3"}, "bact"),
        (
            {"unit_risk": 1e-7, "oel": 1}
            | {"refined_concentration": "1 ug/m3", "refined_eight_hour": "11 ug/m3"},
            "bact",
        ),
    ],
)
def test_an_old_refined_concentration_is_annual_only_beside_a_unit_risk(figures, decision):
    assert row(run_old(pollutant(**figures)))["decision"] == decision


def test_the_verdict_is_the_worst_decision():
    unknown = pollutant("A", oel=1)
    hardship = pollutant("B", unit_risk=5e-6, refined_annual="1 ug/m3")
    bact = pollutant("C", oel=1, refined_eight_hour="20 ug/m3")
    sites = ([unknown], [unknown, hardship], [unknown, bact, hardship])
    assert [run(*it, model={})["verdict"] for it in sites] == ["needs-modeling", "hardship", "bact"]


def test_refined_modeling_is_offered_only_after_screening_figures():
    def first_step(**figures):
        return run(pollutant(unit_risk=1e-3, **figures))["conclusion"]["next_steps"][0]

    assert "refined modeling" in first_step()
    assert "refined modeling" not in first_step(refined_annual="1 ug/m3")


@given(st.floats(1e-8, 1e-2), st.floats(1e-3, 100), st.floats(1e-4, 100))
def test_the_passing_rate_is_where_the_verdict_turns(unit_risk, oel, rate):
    figures = {"unit_risk": unit_risk, "oel": oel}
    passing = row(run(pollutant(rate=rate, **figures)))["passing_rate"] * GRAMS_A_SECOND
    assert passing == pytest.approx(min(1e-6 / unit_risk, oel), rel=1e-9)
    assert run(pollutant(rate=passing * 0.9999, **figures))["verdict"] == "grant"
    assert run(pollutant(rate=passing * 1.0001, **figures))["verdict"] != "grant"


@pytest.mark.parametrize(
    ("figures", "others", "field"),
    [
        ({}, MODEL, "pollutants[0].unit_risk"),
        ({"unit_risk": 0}, MODEL, "pollutants[0].unit_risk"),
        (
            {"unit_risk": 1e-6, "oel": 1, "refined_annual": "1 ug/m3"},
            {},
            "pollutants[0].refined_eight_hour",
        ),
        ({"oel": 1, "refined_annual": "1 ug/m3"}, {}, "pollutants[0].refined_annual"),
        (
            {"unit_risk": 1e-6, "refined_eight_hour": "1 ug/m3"},
            {},
            "pollutants[0].refined_eight_hour",
        ),
        ({"oel": "1 ppm"}, {}, "pollutants[0].oel"),
        ({"unit_risk": 1e-6}, {"unit_concentration": 1, "source_type": "area"}, "annual_factor"),
        ({"oel": 1}, {"unit_concentration": 1, "source_type": "volume"}, "eight_hour_factor"),
    ],
)
def test_what_is_needed_to_judge_a_pollutant_is_asked_for(figures, others, field):
    inputs = {"pollutants": [pollutant(**figures)]} | others
    assert list(errors_from("idaho-tap-screening", inputs)) == [field]


def test_the_usual_factors_are_for_a_confirmed_stack():
    report = run(pollutant(unit_risk=1e-6), model={"unit_concentration": 100})
    assert row(report)["concentration"] == pytest.approx(8)
    assert {"default-used", "unconfirmed"} <= set(note_codes(report))


@pytest.mark.parametrize(("years", "words"), [(2, "may accept"), (4, "will not accept"), (5, None)])
def test_a_short_project_gets_a_note_and_the_same_verdict(years, words):
    report = run(pollutant(unit_risk=2e-5), project_years=years)  # 0.57 or 1.14 in a million
    notes = [it["text"] for it in report["notes"] if it["code"] == "short-term"]
    assert report["verdict"] == "bact"
    assert [words in it for it in notes] == ([True] if words else [])


def test_risks_that_pass_alone_but_not_together_are_pointed_out():
    report = run(pollutant("A", unit_risk=6e-7), pollutant("B", unit_risk=6e-7))
    assert (report["verdict"], "combined-risk" in note_codes(report)) == ("grant", True)


def test_a_blank_unit_risk_is_the_librarys_and_idahos_own_is_offered():
    report = run(pollutant("benzene", oel="0.5 ppm"))
    assert row(report)["risk"] == pytest.approx(7.8e-6)
    assert "EPA HEM, 20" in notes(report, "default-used")
    idaho = report["carries"][0]
    taken = pollutant("benzene", unit_risk=idaho["inputs"]["pollutants[0].unit_risk"])
    assert row(run(taken))["risk"] == pytest.approx(8.3e-6)


@pytest.mark.parametrize(
    ("name", "unit_risk"),
    [
        ("Nickel compounds", 4.8e-4),
        ("Chromium", 1.839e-2),
        ("Chloroform", 2.3e-5),
        ("EtO", 4.955e-3),
    ],
)
def test_a_carcinogen_needs_no_figure_of_the_users(name, unit_risk):
    assert row(run(pollutant(name)))["risk"] == pytest.approx(unit_risk)


@pytest.mark.parametrize(
    ("figures", "model", "verdict", "code"),
    [
        ({"refined_concentration": "1 ug/m3"}, {}, "bact", "unconfirmed"),
        ({"refined_concentration": "1e-4 ug/m3"}, {}, "grant", "unconfirmed"),
        (
            {},
            {"unit_concentration": 100, "source_type": "area", "eight_hour_factor": 1},
            "needs-modeling",
            "annual-factor-needed",
        ),
    ],
)
def test_answers_that_were_enough_for_a_workplace_limit_still_run(figures, model, verdict, code):
    report = run_old(pollutant("Aldrin", oel=100, **figures), model=model)
    assert (report["verdict"], code in note_codes(report)) == (verdict, True)
    assert (STANDS_FOR_BOTH in notes(report, "unconfirmed")) == bool(figures)


def test_the_users_table_is_matched_by_a_short_name_without_a_new_error():
    listed = pollutant("EtO", oel=9, refined_concentration="0.1 ug/m3")
    report = run_old(listed, library=[{"name": "Ethylene oxide", "unit_risk": 1e-3}])
    assert row(report)["risk"] == pytest.approx(1e-4)
    assert STANDS_FOR_BOTH in notes(report, "unconfirmed")


@pytest.mark.parametrize(
    ("run_it", "annual"), [(run, "refined_annual"), (run_old, "refined_concentration")]
)
def test_a_carcinogen_from_the_library_takes_both_refined_averages(run_it, annual):
    refined = {annual: "1e-4 ug/m3", "refined_eight_hour": "11 ug/m3"}
    found = row(run_it(pollutant("Aldrin", oel=1, **refined)))
    assert (found["risk"], found["decision"]) == (pytest.approx(4.9e-7), "bact")


@pytest.mark.parametrize(
    ("names", "figures", "model", "verdict"),
    [
        (("m-Xylene", "o-Xylene"), {"oel": 1.5}, MODEL, "bact"),
        (("m-Xylene", "o-Xylene"), {"oel": 2}, MODEL, "grant"),
        (("m-Xylene", "Toluene"), {"oel": 1.5}, MODEL, "grant"),
        (("o-Cresol", "p-Cresol"), {"screening_level": "1.5 g/s"}, {}, "needs-modeling"),
        (("o-Cresol", "p-Cresol"), {"oel": 1, "refined_eight_hour": "6 ug/m3"}, {}, "bact"),
        (("584-84-9", "91-08-7"), {"unit_risk": 7e-7}, MODEL, "hardship"),
        (("H2S", "Hydrogen sulfide"), {"oel": 1.5}, MODEL, "bact"),
    ],
)
def test_isomers_are_also_judged_by_their_sum(names, figures, model, verdict):
    assert run(*(pollutant(it, **figures) for it in names), model=model)["verdict"] == verdict


@pytest.mark.parametrize(("unit_risk", "doubted"), [(4.9e-4, True), (5e-4, False)])
def test_a_unit_risk_under_a_tenth_of_the_librarys_is_doubted(unit_risk, doubted):
    report = run(pollutant("Aldrin", unit_risk=unit_risk), model={})
    assert ("implausible" in note_codes(report)) == doubted


def test_a_workplace_limit_by_volume_goes_by_molecular_weight():
    report = calc.run("idaho-ambient-level", {"name": "Toluene", "oel": "20 ppm"})
    assert report["results"]["eight_hour_level"]["value"] == pytest.approx(20 * 92.14 / 24.45 * 10)


def test_the_detection_limit_stands_in_only_when_nothing_else_is_known():
    assert list(calc.run("idaho-ambient-level", {"detection_limit": 2})["results"]) == [
        "detection_level"
    ]
    both = calc.run("idaho-ambient-level", {"detection_limit": 2, "oel": 1})
    assert list(both["results"]) == ["eight_hour_level"]
    assert list(errors_from("idaho-ambient-level", {})) == ["unit_risk"]


def test_a_workbook_laid_out_like_epas_supplies_unit_risks():
    content = workbook(
        Library=[
            ["Pollutant", "Pollutant Group", "CAS No.", "URE\n1/(ug/m3)", "Chronic RefVal (mg/m3)"],
            ["Perc, by another name", "Group", 127184, 2e-6, 0.04],
            ["Madeupium compounds", "Group", "N/A", 3e-7, None],
            ["Toluene", "Group", "108-88-3", 0, 5],
        ]
    )
    found = read(catalog.worksheet("idaho-tap-screening").inputs.fields["library"], content)
    listed = (pollutant("PCE"), pollutant("madeupium compounds"), pollutant("toluene", oel=75))
    rows = run(*listed, library=found.rows)["tables"]["by_pollutant"]["rows"]
    assert [it["risk"] for it in rows] == [pytest.approx(2e-6), pytest.approx(3e-7), None]


@pytest.mark.parametrize(("kind", "warned"), [("area", True), ("point", False)])
def test_a_stacks_factor_left_over_for_another_source_is_pointed_out(kind, warned):
    report = run(pollutant(unit_risk=1e-9), annual_factor=0.08, source_type=kind)
    assert ("stack-factor" in note_codes(report)) == warned


def notes(report, code):
    return " ".join(it["text"] for it in report["notes"] if it["code"] == code)


@pytest.mark.parametrize("names", [("Benzene", "71-43-2"), ("PCE", "Tetrachloroethylene")])
def test_a_pollutant_cannot_pass_in_halves_under_two_names(names):
    halves = [pollutant(it, 0.6, screening_level="1 g/s") for it in names]
    assert list(errors_from("idaho-tap-screening", {"pollutants": halves})) == [
        "pollutants[1].name"
    ]


@pytest.mark.parametrize(
    ("name", "figures", "words"),
    [
        ("Solvent blend 7", {"oel": 9}, "does not know the name"),
        ("Thiourea", {"oel": 9}, "appendices"),
        ("Dimethyl sulfide", {"oel": 9}, "appendices"),
        ("Chrysotile asbestos", {"oel": 9}, "appendices"),
        ("Benzen", {"oel": 9}, "spelled like Benzene"),
        ("Cyanide", {"detection_limit": 900}, "published workplace limit"),
    ],
)
def test_a_test_that_was_left_out_is_pointed_out(name, figures, words):
    assert words in notes(run(pollutant(name, **figures)), "unconfirmed")


def test_a_known_noncarcinogen_passes_cleanly():
    report = run(pollutant("Toluene", oel=9), pollutant("Trivalent chromium", oel=9), model=STACK)
    assert (report["verdict"], report["conclusion"]["provisional"]) == ("grant", False)


def test_a_zero_in_the_users_table_does_not_hide_the_librarys_unit_risk():
    report = run(pollutant("Chloroform", oel=9), library=[{"name": "Chloroform", "unit_risk": 0}])
    assert row(report)["risk"] == pytest.approx(2.3e-5)


def test_a_carcinogens_workplace_level_comes_with_a_warning():
    report = calc.run("idaho-ambient-level", {"name": "Benzene", "oel": 1})
    assert "unconfirmed" in note_codes(report)


@pytest.mark.parametrize(("unit", "warned"), [("ton/yr", True), ("lb/day", True), ("lb/h", False)])
def test_a_daily_or_yearly_rate_is_not_taken_silently_for_the_highest_hour(unit, warned):
    report = run(pollutant(oel=9) | {"emission_rate": f"1 {unit}"})
    assert ("averaged-rate" in note_codes(report)) == warned


@pytest.mark.parametrize(
    ("figures", "words"),
    [({"unit_risk": 7e-7}, "0.02 in a million"), ({"unit_risk": 2e-6, "oel": 0.1}, "8-hour")],
)
def test_a_short_projects_note_tells_the_whole_story(figures, words):
    assert words in notes(run(pollutant(**figures), project_years=2), "short-term")


def test_the_librarys_rows_have_a_regular_plural():
    library = catalog.worksheet("idaho-tap-screening").inputs.fields["library"]
    assert not library.row_noun.endswith(("y", "s"))


def test_the_chart_names_the_pollutant_that_is_highest_against_its_passing_rate():
    inputs = {"pollutants": [pollutant("A", oel=2), pollutant("B", oel=0.25)]} | MODEL
    [chart] = catalog.worksheet("idaho-tap-screening").run(inputs).outcome.charts
    assert "is B, at 400" in chart.summary


def carried_from_the_model(**changes):
    model = catalog.worksheet("dispersion-screen")
    beyond_the_wake = {"nearest_receptor": "400 m"}
    carries = calc.run(model.id, model.example.inputs | beyond_the_wake | changes)["carries"]
    [carry] = (it for it in carries if it["worksheet"] == "idaho-tap-screening")
    return catalog.worksheet("idaho-tap-screening").example.inputs | carry["inputs"]


@pytest.mark.parametrize("saved_without_the_answer", [False, True])
@pytest.mark.parametrize("answer", [{"flat_terrain": "no"}, {"stack_outlet": "capped"}])
def test_a_model_run_outside_its_scope_cannot_pass(answer, saved_without_the_answer):
    inputs = carried_from_the_model(**answer)
    if saved_without_the_answer:  # in format 1, where only the caution's words said so
        inputs["model_cautions"] = " ".join(caution_texts(inputs))
        del inputs["model_in_scope"], inputs["cautions"]
        inputs = upgraded("idaho-tap-screening", inputs)
    report = calc.run("idaho-tap-screening", inputs)
    assert (report["verdict"], report["changes"]) == ("needs-modeling", [])
    assert "does not cover this source" in report["conclusion"]["reason"]


@pytest.mark.parametrize(
    ("benzene", "verdict"),
    [
        ({"emission_rate": 50}, "bact"),
        ({"emission_rate": 1e-4, "screening_level": 8e-4}, "grant"),
        ({"emission_rate": 0.05, "refined_annual": "0.01 ug/m3"}, "grant"),
    ],
)
def test_what_does_not_rest_on_that_run_stands(benzene, verdict):
    pollutants = [{"name": "Benzene", "unit_risk": 8.3e-6} | benzene]
    inputs = carried_from_the_model(flat_terrain="no") | {"pollutants": pollutants}
    assert calc.run("idaho-tap-screening", inputs)["verdict"] == verdict


@pytest.mark.parametrize(
    ("changes", "provisional"),
    [({}, False), ({"flat_terrain": None}, True), ({"nearest_receptor": "25 km"}, True)],
)
def test_doubt_about_the_model_follows_its_result(changes, provisional):
    conclusion = calc.run("idaho-tap-screening", carried_from_the_model(**changes))["conclusion"]
    assert (conclusion["passes"], conclusion["provisional"]) == (True, provisional)
