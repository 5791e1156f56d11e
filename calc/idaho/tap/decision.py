"""One pollutant through Idaho's three tiers, to its permit decision (Appendices 7 and 8)."""

from math import inf
from typing import NamedTuple

from calc.chemicals.averaging import STACK_FACTORS
from calc.idaho.support import ambient_levels
from calc.idaho.support.ambient_levels import ACCEPTABLE_RISK, AIR, HARDSHIP_RISK
from calc.idaho.tap.inputs import Project
from calc.idaho.tap.rates import Screened
from calc.sheet import NoteKind, Sheet, Traced, larger, smaller
from calc.sheet.notes import DEFAULT_USED
from calc.sheet.trace import Term
from calc.sheet.units import convert

_STACK_FACTOR = NoteKind.provisional(
    "stack-factor", "A stack's factor was entered for an area or a volume. Enter the agency's."
)

BELOW, ACCEPTABLE, NEEDS_MODELING = "below-screening-level", "acceptable", "needs-modeling"
HARDSHIP, BACT = "hardship", "bact"
FROM_BEST_TO_WORST = (BELOW, ACCEPTABLE, NEEDS_MODELING, HARDSHIP, BACT)

_TO_GRAMS_A_SECOND = Term(convert(1, "lb/h", "g/s"), "", name="(453.59237/3600)", symbol="")
_TO_GRAMS_A_SECOND.digits = 6


class LevelTest(NamedTuple):
    """One comparison of a concentration with the level that is accepted."""

    decision: str
    concentration: Traced | None = None
    risk: Traced | None = None
    passing_rate: Traced | None = None
    refined: bool = False
    times_accepted: float = 0
    """The risk or the concentration, as a multiple of what is accepted."""


class PollutantDecision(NamedTuple):
    pollutant: Screened
    decision: str
    annual: LevelTest | None
    eight_hour: LevelTest | None
    passing_rate: Traced | None

    @property
    def tests(self) -> list[LevelTest]:
        return [it for it in (self.annual, self.eight_hour) if it]

    @property
    def times_accepted(self) -> float:
        """How far its worst test is over. With no concentration, how far its rate is."""
        level = self.pollutant.screening_level
        by_rate = (
            self.pollutant.rate.value / level.value if level is not None and level.value else 0
        )
        return max((it.times_accepted for it in self.tests), default=0) or by_rate

    @property
    def risk(self) -> Traced | None:
        return self.annual.risk if self.annual else None


def worst(*decisions: str) -> str:
    return max(decisions, key=FROM_BEST_TO_WORST.index)


def decide(sheet: Sheet, project: Project, pollutant: Screened) -> PollutantDecision:
    sheet.part(pollutant.name, "Appendices 7 and 8")
    rate = sheet.line("E", "Emission rate", pollutant.rate)
    level, below = None, None
    if pollutant.screening_level is not None:
        level = sheet.line("EL", "Screening level", pollutant.screening_level)
        below = sheet.check("Is the rate below the screening level?", rate, "<", level)

    unit_risk, annual, eight_hour = pollutant.unit_risk, None, None
    if unit_risk is not None:
        annual = _cancer_test(sheet, project, pollutant, rate, unit_risk)
    refined = pollutant.refined_eight_hour
    if pollutant.oel is not None:
        accepted = ambient_levels.eight_hour_level(sheet, pollutant.oel)
        eight_hour = _level_test(sheet, project, rate, refined, accepted, equal_passes=True)
    elif unit_risk is None and pollutant.detection_limit is not None:
        accepted = sheet.line("DL", "Detection limit", pollutant.detection_limit)
        eight_hour = _level_test(sheet, project, rate, refined, accepted, equal_passes=False)

    if project.model_in_scope is False:
        annual, eight_hour = _without_a_pass(annual), _without_a_pass(eight_hour)

    tests = [it for it in (annual, eight_hour) if it] or [LevelTest(NEEDS_MODELING)]
    decision = BELOW if below else worst(*(it.decision for it in tests))
    rates = [it.passing_rate for it in tests if it.passing_rate is not None]
    # Either way is enough: below the screening level, or within every test.
    ways = ([smaller(*rates)] if len(rates) == len(tests) else []) + (
        [] if level is None else [level]
    )
    passing = None
    if ways:
        passing = sheet.line("", "Rate that just passes", larger(*ways), "lb/h", rounding="down")
    return PollutantDecision(pollutant, decision, annual, eight_hour, passing)


def _without_a_pass(test: LevelTest | None) -> LevelTest | None:
    """A screening result from outside the model's scope may be far too low: it can only fail."""
    if test is None or test.refined:
        return test
    decision = NEEDS_MODELING if test.decision == ACCEPTABLE else test.decision
    return test._replace(decision=decision, passing_rate=None)


def _cancer_test(
    sheet: Sheet, project: Project, pollutant: Screened, rate: Traced, unit_risk: Traced
) -> LevelTest:
    refined = pollutant.refined_annual
    annual, per_rate = _concentration(sheet, project, rate, refined, "annual_factor", "Annual")
    if annual is None:
        return LevelTest(NEEDS_MODELING)
    unit_risk = sheet.line("URF", "Unit risk", unit_risk)
    risk = sheet.line("R", "Cancer risk", annual * unit_risk, "")
    if sheet.check("Is the risk acceptable?", risk, "<=", ACCEPTABLE_RISK):
        decision = ACCEPTABLE
    else:
        excusable = sheet.check("Could hardship excuse it?", risk, "<=", HARDSHIP_RISK)
        decision = HARDSHIP if excusable else BACT
    passing = None if per_rate is None else ACCEPTABLE_RISK / unit_risk / per_rate
    return LevelTest(
        decision, annual, risk, passing, refined is not None, risk.value / ACCEPTABLE_RISK.value
    )


def _level_test(
    sheet: Sheet,
    project: Project,
    rate: Traced,
    refined: Traced | None,
    accepted: Traced,
    *,
    equal_passes: bool,
) -> LevelTest:
    found, per_rate = _concentration(sheet, project, rate, refined, "eight_hour_factor", "8-hour")
    if found is None:
        return LevelTest(NEEDS_MODELING)
    passes = sheet.check("Is it acceptable?", found, "<=" if equal_passes else "<", accepted)
    passing = None if per_rate is None else accepted / per_rate
    times = found.value / accepted.value if accepted.value else inf
    return LevelTest(
        ACCEPTABLE if passes else BACT, found, None, passing, refined is not None, times
    )


def _concentration(
    sheet: Sheet,
    project: Project,
    rate: Traced,
    refined: Traced | None,
    factor_name: str,
    period: str,
) -> tuple[Traced | None, Traced | None]:
    """The concentration if it is known, and what it would be for each lb/h."""
    symbol = "Ca" if period == "Annual" else "C8"
    if refined is not None:
        found = sheet.line(symbol, f"{period} concentration, refined", refined)
        return found, found / rate if found.value and rate.value else None
    factor, usual = getattr(project, factor_name), STACK_FACTORS[factor_name]
    if project.unit_concentration is None:
        return None, None
    if factor is None and project.source_type in ("volume", "area"):
        return None, None  # the usual factor is for stacks
    if factor is None:
        factor = usual
        text = (
            f"The {period.lower()} factor is blank, so it is EPA's for a stack: {factor.value:g}."
        )
        sheet.note(DEFAULT_USED, text)
        if project.source_type is None:
            sheet.unconfirmed("the source is a stack, as the usual factors assume.")
    elif project.source_type in ("volume", "area") and factor.value == usual.value:
        text = f"The {period.lower()} factor is the one for a stack, which this source is not."
        sheet.note(_STACK_FACTOR, f"{text} Check it with DEQ.")
    per_rate = _TO_GRAMS_A_SECOND * project.unit_concentration * factor
    return sheet.line(symbol, f"{period} concentration", rate * per_rate, AIR), per_rate
