"""SCREEN3's separate results, merged into one that can be passed on.

EPA's program lists the plume, the cavity, complex terrain and fumigation side by side. Any of them
can be the highest, so the highest is what counts.
"""

from collections.abc import Mapping

from calc.chemicals.averaging import STACK_FACTORS
from calc.dispersion.models.screen3.cavity import Cavity
from calc.dispersion.models.screen3.rise import Stack
from calc.dispersion.support.averages import factors_for
from calc.dispersion.support.inputs import SourceInputs
from calc.dispersion.support.model_result import PLUME, SCREEN3, ModelResult, Point
from calc.dispersion.support.screen3.cautions import cautions_about
from calc.dispersion.support.screen3.model_run import ModelRun
from calc.sheet import Stated, Traced
from calc.sheet.precision import at_most, below

CAVITY, HILL = "The building's cavity", "The plume's impact on the hill"
BREAKUP, SHORELINE = "Fumigation at sunrise", "Fumigation at the shore"


def reaches_a_receptor(cavity: Cavity, inputs: SourceInputs) -> bool:
    return at_most(inputs.nearest_receptor.value, cavity.length)


def usual_factors(run: ModelRun) -> Mapping[str, Traced]:
    """EPA's persistence factors, which are only for a stack or a flare."""
    return STACK_FACTORS if isinstance(run.shape, Stack) else {}


def screen3_result(inputs: SourceInputs, run: ModelRun) -> ModelResult:
    curve = [(it.distance, it.concentration) for it in run.profile]
    maximum = run.maximum.distance, run.maximum.concentration
    trapping = [it for it in run.cavities if reaches_a_receptor(it, inputs)]
    fumigations = {BREAKUP: run.breakup, SHORELINE: run.shoreline}
    others = [
        *((CAVITY, it.length, it.concentration) for it in trapping),
        *((HILL, it.impact.distance, it.impact.one_hour) for it in run.hill),
        *((name, it.distance, it.concentration) for name, it in fumigations.items() if it),
    ]
    governed_by, _, highest = max([(PLUME, *maximum), *others], key=lambda candidate: candidate[2])

    factors = factors_for(inputs, usual_factors(run))
    on_the_hill = max((it.daily for it in run.hill), default=0)
    if on_the_hill and below(highest * factors["daily_factor"].value, on_the_hill):
        origin = "Raised, so as to give the 24-hour value on the hill"
        factors["daily_factor"] = Stated(on_the_hill / max(highest, on_the_hill), "", origin)
    return ModelResult(
        SCREEN3,
        highest,
        governed_by,
        plume_maximum=maximum,
        curve=curve,
        profile=_profile(inputs, curve, [it[1:] for it in others]),
        no_result_within=run.no_result_within,
        factors=factors,
        cautions=list(cautions_about(inputs, run, highest)),
    )


def _profile(inputs: SourceInputs, curve: list[Point], others: list[Point]) -> list[Point]:
    """The plume from the nearest receptor outward, raised to each other result out to its distance.

    SCREEN3 gives those results at one distance only. Nearer, they are taken to be no lower.
    """
    nearest = inputs.nearest_receptor.value
    others = [(max(x, nearest), value) for x, value in others if value]
    points = {x: value for x, value in curve if x >= nearest}
    for x, _ in others:
        before = [value for distance, value in curve if distance <= x][-1:]
        points.setdefault(x, max(before, default=0))
    return [
        (x, max([plume, *(value for distance, value in others if x <= distance)]))
        for x, plume in sorted(points.items())
    ]
