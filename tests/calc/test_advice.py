"""All advice passes when it is typed back, however many sources a site has."""

import re

from hypothesis import given, settings
from hypothesis import strategies as st

import calc
from tests.support import with_answer

NAMES = ("A", "B", "C", "D")
SOURCES = st.lists(st.floats(1, 5000), min_size=4, max_size=4).map(
    lambda units: [
        {"source": name, "unit_concentration": it} for name, it in zip(NAMES, units, strict=True)
    ]
)
RATES = st.floats(-5, 2).map(lambda power: 10**power)
quick = settings(max_examples=60)


def passes(worksheet_id, inputs):
    return calc.run(worksheet_id, inputs)["conclusion"]["passes"]


def assert_each_change_passes(worksheet_id, inputs):
    report = calc.run(worksheet_id, inputs)
    for change in report["changes"]:
        assert passes(worksheet_id, with_answer(inputs, change["input"], change["value"])), change
    return report


def rows_of(pollutants, **columns):
    row = {"source": st.sampled_from(NAMES), "pollutant": st.sampled_from(pollutants), **columns}
    return st.lists(
        st.fixed_dictionaries(row),
        min_size=1,
        max_size=6,
        unique_by=lambda it: (it["source"], it["pollutant"]),
    )


@quick
@given(
    emissions=rows_of(
        ["Benzene", "Ammonia", "Nitric acid", "Cadmium"],
        uncontrolled_rate=RATES,
        left=st.sampled_from([1, 0.5, 0.01]),
        hours_per_day=st.sampled_from([None, 10]),
        hours_per_year=st.sampled_from([None, 2500]),
    ),
    sources=SOURCES,
    modeled=st.integers(0, 4),
    enforced=st.booleans(),
)
def test_washingtons_advice_for_each_source_passes(emissions, sources, modeled, enforced):
    for row in emissions:
        row["controlled_rate"] = row["uncontrolled_rate"] * row.pop("left")
    inputs = {"emissions": emissions, "sources": sources[:modeled], "hours_enforced": enforced}
    report = assert_each_change_passes("washington-first-tier", inputs)
    table = report["tables"].get("what_would_pass", {"rows": []})["rows"]
    assert bool(table) != report["conclusion"]["passes"]
    advice = {(it["source"], it["listed_as"].split()[0]): it for it in table}

    def by_rate(row, advised):
        return {"controlled_rate": advised["highest_rate"]}

    def by_control(row, advised):
        return {"controlled_rate": row["uncontrolled_rate"] * (1 - advised["least_control"] / 100)}

    def by_hours(row, advised):
        hours = {it: advised[f"most_{it}"] for it in ("hours_per_day", "hours_per_year")}
        return {name: it for name, it in hours.items() if it} or by_rate(row, advised)

    for way in (by_rate, by_control, by_hours):
        followed = [
            row | way(row, advised) if advised else row
            for row in emissions
            for advised in [advice.get((row["source"], row["pollutant"].split()[0]))]
        ]
        assert passes("washington-first-tier", inputs | {"emissions": followed})


@quick
@given(
    emissions=rows_of(
        ["Benzene", "Formaldehyde", "Acrolein", "Ammonia", "Toluene"],
        annual=RATES.map(lambda rate: rate * 100),
        hours=st.sampled_from([None, 2, 2000]),
    ),
    sources=SOURCES,
    years=st.sampled_from([None, 3]),
)
def test_the_risk_screenings_rates_and_cuts_pass(emissions, sources, years):
    for row in emissions:
        row["hourly"] = (hours := row.pop("hours")) and row["annual"] / hours
    inputs = {"emissions": emissions, "sources": sources, "years": years}
    report = assert_each_change_passes("risk-screening", inputs)
    if not report["conclusion"]["passes"]:
        steps = " ".join(report["conclusion"]["next_steps"])
        left = 1 - float(re.search(r"all emissions by ([\d.]+)", steps)[1]) / 100
        cut = [
            row | {it: row[it] and row[it] * left for it in ("annual", "hourly")}
            for row in emissions
        ]
        assert passes("risk-screening", inputs | {"emissions": cut})


@quick
@given(rates=st.lists(RATES, min_size=1, max_size=4), unit=st.floats(1, 5000))
def test_idahos_rates_pass_and_its_worst_failure_leads(rates, unit):
    names = ("Benzene", "Formaldehyde", "Chloroform", "Cadmium")
    pollutants = [{"name": n, "emission_rate": it} for n, it in zip(names, rates, strict=False)]
    inputs = {"pollutants": pollutants, "unit_concentration": unit, "source_type": "point"}
    report = assert_each_change_passes("idaho-tap-screening", inputs)
    rows = report["tables"]["by_pollutant"]["rows"]
    if not report["conclusion"]["passes"]:
        worst = max(it["risk"] for it in rows)
        leader = report["conclusion"]["reason"].split()[0]
        assert {it["name"]: it["risk"] for it in rows}[leader] == worst
    cut = [{"name": it["name"], "emission_rate": it["passing_rate"]} for it in rows]
    assert passes("idaho-tap-screening", inputs | {"pollutants": cut})


@quick
@given(st.lists(st.tuples(st.floats(5, 500), st.floats(1, 300)), min_size=1, max_size=4))
def test_nebraskas_flow_and_days_pass(wells):
    points = [
        {"point": name, "system": "sve", "flow": f"{flow} cfm", "benzene": f"{benzene} mg/m3"}
        | {"days": 730}
        for name, (flow, benzene) in zip(NAMES, wells, strict=False)
    ]
    assert_each_change_passes("nebraska-cancer-risk", {"points": points})
