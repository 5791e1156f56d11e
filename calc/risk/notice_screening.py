"""What a permit notice's emissions could mean for a neighbor, who knows nothing of the stack."""

from collections.abc import Mapping, Sequence
from functools import cache

from calc.chemicals.health.fields import TITLES, KnownPollutant
from calc.chemicals.health.figures import health_figure, note_how_metals_count
from calc.chemicals.health.library import Substance
from calc.modeling.profile import Profile
from calc.modeling.sources import FIGURES, HOURS_IN_A_YEAR, PER_GRAM_A_SECOND, TO_GRAMS_A_SECOND
from calc.modeling.yearly_emissions import annual_field
from calc.risk.support.drivers import PER_MILLION
from calc.risk.support.totals import HAZARD_BENCHMARK, RISK_BENCHMARK
from calc.sheet import (
    Bar,
    BarChart,
    Bounds,
    Example,
    Inputs,
    Limit,
    NoteKind,
    Quantity,
    Result,
    Sheet,
    Stated,
    Table,
    Traced,
    Worksheet,
    larger,
    smaller,
    total,
)
from calc.sheet.cited_tables import cited_table
from calc.sheet.display import show_quantity
from calc.sheet.precision import rounded
from calc.sheet.problems import some_of

_ONLY_A_RANGE = NoteKind.warning(
    "only-a-range", "No stack is known, so a real site may lie outside the range."
)
_LEFT_OUT = NoteKind.warning("no-long-term-value", "A chemical has no long-term health value.")

_SMALLEST_SHOWN = 0.01
_MOST_NAMED = 8


class Listed(Inputs):
    pollutant = KnownPollutant("Chemical").also_titled(*TITLES)
    annual = annual_field("Amount a year", hint="", unit_required=True)


class Notice(Inputs):
    emissions = Table(
        "What the notice lists",
        Listed,
        row_noun="chemical",
        most_rows=200,
        hint="Type each chemical's name or its CAS number.",
    )
    distance = Quantity(
        "How far are you from the site's building or stack?",
        "m",
        offered=("ft", "mi", "m", "km"),
        unit_required=True,
        bounds=Bounds(at_least=1, at_most=100_000),
    )


@cache
def profiles() -> dict[str, Profile]:
    """Each of the three stacks' 1-hour concentration for each g/s, by its name."""
    table = cited_table("calc.risk.notice_profiles")
    distances, *columns = (tuple(map(float, it)) for it in zip(*table.rows, strict=True))
    names = table.headings[1:]
    return {name: Profile(distances, it) for name, it in zip(names, columns, strict=True)}


def calculate(sheet: Sheet, notice: Notice) -> None:
    sheet.part("In the air, for each pound a year", "AERMOD, run beforehand on three stacks")
    dilutions = {
        name: _dilution(sheet, name, it, notice.distance) for name, it in profiles().items()
    }
    pounds: dict[Substance, list[Traced]] = {}
    for row in notice.emissions:
        pounds.setdefault(row.pollutant, []).append(row.annual)
    sheet.part("Each chemical's weight", "The method of EPA's Human Exposure Model")
    risks = _weights(sheet, pounds, "unit_risk")
    hazards = _weights(sheet, pounds, "reference_value")

    sheet.part("The range", "The lowest and the highest of the three stacks")
    if risks:
        by_stack = _range(sheet, "cancer_risk", "Cancer risk", total(risks.values()), dilutions)
        _explain_the_risk(sheet, by_stack, _largest(risks))
    if hazards:
        worst = _worst_organ(hazards)
        weight = total(worst.values())
        by_stack = _range(sheet, "hazard_index", "Hazard index", weight, dilutions)
        _explain_the_hazard(sheet, by_stack, _largest(worst))
    _note_limits(sheet, [it.name for it in pounds if it not in risks and it not in hazards])
    note_how_metals_count(sheet, pounds)


def _dilution(sheet: Sheet, name: str, profile: Profile, distance: Traced) -> Traced:
    highest = profile.highest_from(distance.value) if distance.known else None
    found = Stated(highest, PER_GRAM_A_SECOND, "The highest at your distance or beyond")
    with sheet.about(name):
        one_hour = sheet.line("U", f"{name}: worst hour", found)
        annual = one_hour * TO_GRAMS_A_SECOND * FIGURES["annual_factor"] / HOURS_IN_A_YEAR
        return sheet.line("D", f"{name}: a year's average", annual, "ug/m3 per lb/yr")


def _weights(
    sheet: Sheet, pounds: Mapping[Substance, list[Traced]], kind: str
) -> dict[Substance, Traced]:
    """Each chemical's pounds times its unit risk, or over its reference value."""
    weights: dict[Substance, Traced] = {}
    for substance, amounts in pounds.items():
        if (value := health_figure(substance, kind)) is not None:
            is_cancer = kind == "unit_risk"
            weight = total(amounts) * value if is_cancer else total(amounts) / value
            label = f"{substance.name}, for {'cancer' if is_cancer else 'other harm'}"
            with sheet.about(substance.name):
                weights[substance] = sheet.line("Wc" if is_cancer else "Wh", label, weight, "")
    return weights


def _worst_organ(hazards: Mapping[Substance, Traced]) -> dict[Substance, Traced]:
    """Those that act on the organ with the highest sum. One with none listed acts on all."""
    organs = sorted({organ for it in hazards for organ in it.organs}) or [""]
    by_organ = (
        {it: weight for it, weight in hazards.items() if organ in it.organs or not it.organs}
        for organ in organs
    )
    return max(by_organ, key=lambda acting: total(acting.values()).value)


def _largest(weights: Mapping[Substance, Traced]) -> str:
    return max(weights, key=lambda substance: weights[substance].value).name


def _range(
    sheet: Sheet, result: str, label: str, weight: Traced, dilutions: Mapping[str, Traced]
) -> dict[str, float]:
    low, high = smaller(*dilutions.values()), larger(*dilutions.values())
    sheet.line("", f"{label}, lowest", weight * low, "", result=f"{result}_low")
    sheet.line("", f"{label}, highest", weight * high, "", result=f"{result}_high")
    return {name: (weight * it).value for name, it in dilutions.items()}


def _in_plain_digits(number: float) -> str:
    if number < _SMALLEST_SHOWN:
        return f"under {_SMALLEST_SHOWN}"
    return f"{rounded(number, 2):,.3f}".rstrip("0").rstrip(".")


def _span(values: Sequence[float]) -> str:
    return " to ".join(dict.fromkeys(map(_in_plain_digits, (min(values), max(values)))))


def _against(values: Sequence[float], benchmark: float, below: str, across: str, above: str) -> str:
    return below if max(values) <= benchmark else above if min(values) > benchmark else across


def _explain_the_risk(sheet: Sheet, by_stack: Mapping[str, float], leader: str) -> None:
    chances = {name: risk * PER_MILLION for name, risk in by_stack.items()}
    values, benchmark = list(chances.values()), RISK_BENCHMARK.value * PER_MILLION
    sheet.result("cancer_range", f"{_span(values)} in a million")
    finding = _against(
        values,
        benchmark,
        "With any of the three stacks, this is less.",
        "Whether this site is above that depends on its stack.",
        "With any of the three stacks, this is more. That does not show that the air is unsafe.",
    )
    summary = (
        f"If a million people breathed this air for life, {_span(values)} more of them might get "
        f"cancer. Agencies often look closer above one in a million. {finding} {leader} matters "
        "most."
    )
    bars = [Bar(name, it, f"{_in_plain_digits(it)} in a million") for name, it in chances.items()]
    sheet.chart(BarChart("The chance of cancer", summary, bars, Limit("1 in a million", benchmark)))


def _explain_the_hazard(sheet: Sheet, by_stack: Mapping[str, float], leader: str) -> None:
    values, benchmark = list(by_stack.values()), HAZARD_BENCHMARK.value
    sheet.result("hazard_range", _span(values))
    finding = _against(
        values,
        benchmark,
        "With any of the three stacks, this is within it.",
        "Whether this site is within it depends on its stack.",
        "With any of the three stacks, this is above it, so the margin of safety is narrower.",
    )
    summary = (
        f"At an index of {show_quantity(benchmark, '')} or less, years of this air are not "
        f"expected to harm the lungs or any other organ. {finding} {leader} matters most."
    )
    bars = [Bar(name, it, _in_plain_digits(it)) for name, it in by_stack.items()]
    sheet.chart(BarChart("Other harm, over years", summary, bars, Limit("Benchmark", benchmark)))


def _note_limits(sheet: Sheet, left_out: Sequence[str]) -> None:
    text = (
        "A notice does not describe the stack, so we tried three. The real site may lie outside "
        "this range. Ask the agency for the stack's height, and for the modeled yearly average "
        "and worst hour at the nearest homes."
    )
    sheet.note(_ONLY_A_RANGE, text)
    if left_out:
        text = f"We have no long-term health value for {some_of(left_out, _MOST_NAMED)}"
        sheet.note(_LEFT_OUT, f"{text}. That is left out, which does not show that it is harmless.")


WORKSHEET = Worksheet(
    "notice-screening",
    title="Read a permit notice",
    summary="What the chemicals in a permit notice could mean at your home.",
    source="risk",
    inputs=Notice,
    calculate=calculate,
    results={
        "cancer_range": Result("Added chance of cancer"),
        "hazard_range": Result("Index of other harm"),
        "cancer_risk_low": Result("Cancer risk, lowest", "", is_detail=True),
        "cancer_risk_high": Result("Cancer risk, highest", "", is_detail=True),
        "hazard_index_low": Result("Hazard index, lowest", "", is_detail=True),
        "hazard_index_high": Result("Hazard index, highest", "", is_detail=True),
    },
    example=Example(
        "An invented notice lists three chemicals from a plant that is 400 m from your home.",
        inputs={
            "emissions": [
                {"pollutant": "Formaldehyde", "annual": "0.2 ton/yr"},
                {"pollutant": "Benzene", "annual": "100 lb/yr"},
                {"pollutant": "Toluene", "annual": "3 ton/yr"},
            ],
            "distance": "400 m",
        },
        verdict=None,
        # By hand: 1 lb/yr is 1.438332e-5 g/s. The risk is that times 0.1, times the low vent's
        # 2,520 at 400 m, times (400 × 1.064e-5 + 100 × 7.8e-6).
        results={"cancer_risk_high": 1.82535e-5},
    ),
)
