"""Whether a remediation system needs a Nebraska air permit (section 2)."""

from typing import NamedTuple

from calc.chemicals.health import library
from calc.chemicals.pollutant import OTHER_VOC, TOTAL_VOLATILES
from calc.chemicals.registry import Chemical
from calc.nebraska.support import emission_points as common
from calc.nebraska.support.outputs import EMISSION_POINTS, cleanup, point_row
from calc.nebraska.support.permit_doubts import check_point
from calc.nebraska.support.permit_inputs import Emission, Site
from calc.nebraska.support.pollutant_totals import amount_of, unreported
from calc.nebraska.support.scope import more_than_benzene
from calc.outputs import EMISSIONS, Emissions, Emitted, give_emissions
from calc.sheet import (
    Bar,
    BarChart,
    Conclusion,
    Example,
    Limit,
    NoteKind,
    Result,
    ResultTable,
    Sheet,
    Traced,
    Verdict,
    Worksheet,
    figures_beside,
    larger,
    percent_to_cut,
    show,
    total,
)
from calc.sheet.problems import all_of

_CARCINOGENS_FOUND = NoteKind.warning(
    "carcinogens-found",
    "The laboratory found a carcinogen that Nebraska's cancer risk test does not count.",
)

_RESULTS_MISSING = NoteKind.warning(
    "results-missing",
    "Laboratory results are missing, although a threshold is reached without them.",
)

_FIGURES = figures_beside(__name__)
VOC_THRESHOLD = _FIGURES["voc_threshold"]
HAP_THRESHOLD = _FIGURES["hap_threshold"]
HAP_TOTAL_THRESHOLD = _FIGURES["hap_total_threshold"]
SECONDS_PER_YEAR = _FIGURES["seconds_per_year"]
POUNDS_PER_GRAM = _FIGURES["pounds_per_gram"]
POUNDS_PER_TON = _FIGURES["pounds_per_ton"]

PERMIT_REQUIRED = Verdict("permit-required", "An air permit is required", passes=False)
INCOMPLETE = Verdict("incomplete", "More results are needed", passes=False, undecided=True)
NEEDS_SPECIATION = Verdict(
    "needs-speciation", "The volatiles must be identified", passes=False, undecided=True
)
NO_PERMIT = Verdict("no-permit", "No air permit is needed", passes=True)

TONS = "ton/yr"
_MOST_BARS = 8


class Point(NamedTuple):
    """One emission point's totals, in ton/yr."""

    name: str
    pollutants: dict[Chemical, Traced]
    voc: Traced
    unnamed: Traced | None
    """What its total volatiles leave unaccounted for; None if it has no such result."""
    unreported: list[Chemical]


class Total(NamedTuple):
    what: str
    tons: Traced
    threshold: Traced


def calculate(sheet: Sheet, site: Site) -> Conclusion:
    tons = dict(zip(site.emissions, sheet.for_each(site.emissions, tonnage), strict=True))
    points = [
        point_totals(sheet, name, [(row.pollutant, tons[row]) for row in rows])
        for name, rows in common.by_point(site.emissions).items()
    ]
    haps = hap_emissions(sheet, points)

    sheet.part("The thresholds", "Section 2B")
    voc = sheet.line("VOC", "All VOCs", total(it.voc for it in points), TONS, result="voc")
    named = list(haps.values()) or [Traced(0, TONS)]
    hap_total = sheet.line("HAPs", "All named HAPs", total(named), TONS, result="hap_total")
    largest = sheet.line("HAP", "The largest HAP", larger(*named), TONS, result="largest_hap")
    worst = max(haps, key=lambda chemical: haps[chemical].value).name if haps else "A HAP"
    totals = (
        Total("VOCs", voc, VOC_THRESHOLD),
        Total("HAPs together", hap_total, HAP_TOTAL_THRESHOLD),
        Total(worst, largest, HAP_THRESHOLD),
    )
    reached = [it for it in totals if not is_under(sheet, it)]
    chart_haps(sheet, haps)
    for name, rows in common.by_point(site.emissions).items():
        check_point(sheet, name, rows, site.product)

    give_points(sheet, site)
    give_emissions(sheet, emissions_of(site, tons, points), missing_results(site, points))

    if outside := site.exclusion():
        return outside
    deciding = max(tons, key=lambda row: tons[row].value).path_to("concentration")
    gaps = missing_results(site, points)
    if reached:
        for gap in gaps:
            sheet.note(_RESULTS_MISSING, gap)
        return permit_required(sheet, reached, deciding)
    if gaps:
        reason = "The results so far are under the thresholds, but they cannot clear the site."
        return Conclusion(INCOMPLETE, f"{reason} {gaps[0]}", "emissions", tuple(gaps))
    return needs_speciation(sheet, points, totals[1:]) or no_permit(sheet, site, totals, deciding)


def give_points(sheet: Sheet, site: Site) -> None:
    """Give each point with its benzene, or without if the laboratory reported none there."""
    points = []
    for first, *others in common.by_point(site.emissions).values():
        row = next((it for it in others if it.pollutant.name == "Benzene"), first)
        results = {}
        if row.pollutant.name == "Benzene":
            results["benzene"] = row.concentration
            if row.system == common.STRIPPER and not row.effluent.is_default:
                results["effluent"] = row.effluent
        points.append(point_row(row, flow=row.flow, **results))
    if carcinogens := other_carcinogens(site):
        sheet.note(_CARCINOGENS_FOUND, more_than_benzene(carcinogens))
    given = cleanup(site, points)._replace(other_carcinogens=carcinogens)
    sheet.give(EMISSION_POINTS, given, sheet.cautions())


def other_carcinogens(site: Site) -> list[str]:
    """The chemicals besides benzene that were detected, and that have a unit risk."""
    detected = (
        library.find(row.pollutant.name.removeprefix(f"{OTHER_VOC.name}: "))
        for row in site.emissions
        if row.concentration.value and not row.concentration.non_detect
    )
    names = (it.name for it in detected if it and it.unit_risk)
    return [name for name in dict.fromkeys(names) if name != "Benzene"]


def emissions_of(site: Site, tons: dict[Emission, Traced], points: list[Point]) -> Emissions:
    """Each result under its own name, since a group's members differ in toxicity."""
    emitted: dict[tuple[str, str], Emitted] = {}
    for point, rows in zip(points, common.by_point(site.emissions).values(), strict=True):
        for row in rows:
            name, amount = row.pollutant.name.removeprefix(f"{OTHER_VOC.name}: "), tons[row]
            if row.pollutant is TOTAL_VOLATILES and point.unnamed is not None:
                name, amount = "Volatiles that were not named", point.unnamed
            earlier = emitted.get((point.name, name), Emitted(row.row_path, point.name, name, 0))
            emitted[point.name, name] = earlier._replace(rate=earlier.rate + amount.value)
    return Emissions(
        "Nebraska's permit worksheet", TONS, [it for it in emitted.values() if it.rate > 0]
    )


def tonnage(sheet: Sheet, row: Emission) -> Traced:
    """A row's potential to emit in ton/yr: T = ER × 3.153e7 × 2.205e-3 / 2000."""
    sheet.part(row.row_title, "Section 2D")
    effluent = row.effluent if row.system == common.STRIPPER else None
    gas = row.weighed_as().name if row.concentration.unit == "ppmv" else ""
    rate = common.emission_rate(sheet, row.flow, row.concentration, effluent, gas)
    yearly = rate * SECONDS_PER_YEAR * POUNDS_PER_GRAM / POUNDS_PER_TON
    return sheet.line("T", "Potential to emit", yearly, TONS)


def point_totals(sheet: Sheet, name: str, results: list[tuple[Chemical, Traced]]) -> Point:
    sheet.part(f"{name}: all pollutants", "Sections 2C and 2D")
    reported: dict[Chemical, Traced] = {}
    for chemical, tons in results:  # only unnamed other VOCs can repeat
        reported[chemical] = reported[chemical] + tons if chemical in reported else tons
    volatiles = reported.pop(TOTAL_VOLATILES, None)
    with sheet.about(name):
        pollutants = {}
        for whole in dict.fromkeys(it.whole for it in reported):
            amount = amount_of(whole, reported)
            if amount is not None:
                stands_alone = any(amount is tons for _, tons in results)
                pollutants[whole] = (
                    amount if stands_alone else sheet.line("", whole.name, amount, TONS)
                )
        named = total(pollutants.values()) if pollutants else Traced(0)
        named = sheet.line("N", "Named pollutants", named, TONS)
        voc, unnamed = sheet.line("VOC", "VOCs", larger(*_given(volatiles), named), TONS), None
        if volatiles is not None:
            unnamed = sheet.line("U", "Volatiles not named", voc - named, TONS)
    point = Point(name, pollutants, voc, unnamed, unreported(reported))
    sheet.row("by_point", point=name, voc=voc, unnamed=unnamed, speciated=not point.unreported)
    return point


def _given(value: Traced | None) -> list[Traced]:
    return [] if value is None else [value]


def hap_emissions(sheet: Sheet, points: list[Point]) -> dict[Chemical, Traced]:
    """Total each pollutant over the site, largest first, and give the HAPs among them."""
    sheet.part("The whole site, by pollutant", "Section 2D")
    at_points: dict[Chemical, list[Traced]] = {}
    for point in points:
        for chemical, tons in point.pollutants.items():
            at_points.setdefault(chemical, []).append(tons)
    totals = {it: sheet.line("", it.name, total(each), TONS) for it, each in at_points.items()}
    ranked = sorted(totals, key=lambda chemical: -(totals[chemical].value_or_none or 0))
    for chemical in ranked:
        sheet.row(
            "by_pollutant",
            pollutant=chemical.name,
            cas=chemical.cas,
            hap=chemical.hap,
            emissions=totals[chemical],
        )
    return {it: totals[it] for it in ranked if it.hap}


def is_under(sheet: Sheet, amount: Total) -> bool:
    return bool(
        sheet.check(f"{amount.what}: under the threshold?", amount.tons, "<", amount.threshold)
    )


def permit_required(sheet: Sheet, reached: list[Total], deciding: str) -> Conclusion:
    needed = larger(*(percent_to_cut(it.tons, it.threshold) for it in reached))
    cut = sheet.line(
        "", "Cut in emissions needed", needed, "%", result="required_reduction", rounding="up"
    )
    reason = " ".join(
        f"{amount.what}: {show(amount.tons)}, "
        f"where {show(amount.threshold)} or more needs a permit."
        for amount in reached
    )
    next_steps = (
        "You must report this to the department's project manager.",
        "You must redesign or control the system so that it stays under the thresholds. Cutting "
        f"every point's flow or emissions by more than {show(cut)} brings these results under.",
        "Building or running it as it stands needs construction and operating permits.",
    )
    return Conclusion(PERMIT_REQUIRED, reason, deciding, next_steps)


def missing_results(site: Site, points: list[Point]) -> list[str]:
    """What each point without total volatiles still needs (section 2C.3)."""
    gaps = []
    for point in (it for it in points if it.unnamed is None):
        if site.product != "fuel-oil" or site.commingled:
            why = (
                "a gasoline or JP-4 release" if site.product != "fuel-oil" else "a commingled site"
            )
            gaps.append(f"Add total volatiles for {point.name}: {why} requires them.")
        elif point.unreported:
            gaps.append(f"Add total volatiles for {point.name}, or else {_names(point)}.")
    return gaps


def needs_speciation(
    sheet: Sheet, points: list[Point], haps: tuple[Total, ...]
) -> Conclusion | None:
    """The conclusion if unnamed volatiles could reach a HAP threshold, or else None.

    It takes the worst case: that all those at unspeciated points are the largest HAP.
    """
    doubtful = {it.name: it for it in points if it.unreported}
    remainders = [it.unnamed for it in doubtful.values() if it.unnamed is not None]
    if not remainders:
        return None
    sheet.part("If the unnamed volatiles were all one HAP", "Section 2C, footnote b")
    unnamed = sheet.line("U", "Unnamed at points not speciated", total(remainders), TONS)
    at_worst = [
        Total(what, sheet.line("", what, actual.tons + unnamed, TONS), actual.threshold)
        for what, actual in zip(("All HAPs at worst", "One HAP at worst"), haps, strict=True)
    ]
    if all([is_under(sheet, it) for it in at_worst]):  # noqa: C419, so that both are written
        return None
    reason = (
        f"{show(unnamed)} of volatiles are not named. If they are HAPs, the site reaches a "
        "threshold, so these results cannot clear it."
    )
    next_steps = [f"Add results at {name} for {_names(it)}." for name, it in doubtful.items()]
    method = "Use Method 18 for air, and OA-1 or 8260 for water. A non-detect counts as a result."
    return Conclusion(NEEDS_SPECIATION, reason, "emissions", (*next_steps, method))


def no_permit(sheet: Sheet, site: Site, totals: tuple[Total, ...], deciding: str) -> Conclusion:
    has_volatiles = {
        it.point.casefold() for it in site.emissions if it.pollutant is TOTAL_VOLATILES
    }
    if site.commingled is None and len(has_volatiles) < len(common.by_point(site.emissions)):
        sheet.unconfirmed("there is no other source of volatile contamination here.")
    nearest = max(totals, key=lambda amount: amount.tons.value / amount.threshold.value)
    reason = (
        f"Emissions are under all three thresholds. Nearest to its own is {nearest.what}: "
        f"{show(nearest.tons)}, against {show(nearest.threshold)}."
    )
    return Conclusion(NO_PERMIT, reason, deciding, _IF_NO_PERMIT)


def chart_haps(sheet: Sheet, haps: dict[Chemical, Traced]) -> None:
    bars = [Bar(it.name, tons.value, show(tons)) for it, tons in haps.items()][:_MOST_BARS]
    if bars:
        summary = (
            f"{bars[0].label} is the largest HAP, at {bars[0].text}. "
            f"The threshold for any one is {show(HAP_THRESHOLD)}."
        )
        limit = Limit(f"Threshold: {show(HAP_THRESHOLD)}", HAP_THRESHOLD.value)
        sheet.chart(BarChart("The largest HAPs against their threshold", summary, bars, limit))


def _names(point: Point) -> str:
    return all_of(it.name for it in point.unreported)


_IF_NO_PERMIT = (
    "Assess the cancer risk as well. It is a separate test, and a site can fail it alone.",
    "You must give your method and these calculations in the Remedial Action Plan, or as your "
    "pay-for-performance contract says.",
    "Once the system runs, you must redo them for each sampling event in the first six months.",
)

WORKSHEET = Worksheet(
    "nebraska-permit",
    title="Nebraska air permit assessment",
    summary="Whether a cleanup's VOCs or hazardous air pollutants reach the permit thresholds.",
    source="nebraska",
    inputs=Site,
    calculate=calculate,
    gives=(EMISSION_POINTS, EMISSIONS),
    judges_whole_site=True,
    results={
        "voc": Result("VOCs", TONS),
        "hap_total": Result("HAPs together", TONS),
        "largest_hap": Result("Largest HAP", TONS),
        "required_reduction": Result("Cut in emissions needed", "%"),
    },
    tables={
        "by_point": ResultTable(
            "Emissions by point",
            {
                "point": Result("Point"),
                "speciated": Result("Speciated"),
                "voc": Result("VOCs", TONS),
                "unnamed": Result("Not named", TONS),
            },
        ),
        "by_pollutant": ResultTable(
            "Emissions by pollutant",
            {
                "pollutant": Result("Pollutant"),
                "cas": Result("CAS number"),
                "hap": Result("HAP"),
                "emissions": Result("Emissions", TONS),
            },
        ),
    },
    verdicts=(PERMIT_REQUIRED, INCOMPLETE, NEEDS_SPECIATION, NO_PERMIT),
    example=Example(
        "An invented gasoline site will draw 100 L/s of soil vapor. A pilot test measured the six "
        "usual HAPs and the total volatiles in the exhaust.",
        inputs={
            "product": "gasoline",
            "commingled": False,
            "emissions": [
                {"point": "SVE-1", "system": "sve", "flow": "100 L/s"}
                | {"pollutant": pollutant, "concentration": concentration}
                for pollutant, concentration in {
                    "Benzene": "120 mg/m3",
                    "Toluene": "310 mg/m3",
                    "Ethylbenzene": "60 mg/m3",
                    "Xylenes": "240 mg/m3",
                    "MTBE": "<5 mg/m3",
                    "n-Hexane": "420 mg/m3",
                    "total volatiles": "5200 mg/m3",
                }.items()
            ],
            "hazardous_waste_site": False,
            "stationary_source": False,
        },
        verdict="no-permit",
        # By hand: at 100 L/s, each mg/m3 is 0.00347618 ton/yr; times 5,200, 1,155 and 420.
        results={"voc": 18.0761, "hap_total": 4.01499, "largest_hap": 1.46000},
    ),
)
