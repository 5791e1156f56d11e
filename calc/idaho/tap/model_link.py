"""How a dispersion model's result fills in Idaho's screening."""

from calc.outputs import MODELED_SOURCE, SourceResult
from calc.sheet import LinkedAnswers, Take
from calc.sheet.precision import typed_rounded_up


def _fill(result: SourceResult) -> LinkedAnswers:
    # A blank factor means SCREEN3's usual one here too, and leaves room for the agency's.
    factors: dict[str, object] = {
        name: f"{result.factors[name]:.14g}"
        for name in ("annual_factor", "eight_hour_factor")
        if name in result.factors.keys() - result.usual_factors
    }
    return LinkedAnswers(
        {
            "unit_concentration": typed_rounded_up(result.unit_concentration),
            "source_type": result.source_type,
            "model_summary": result.summary,
            "model_in_scope": None if result.in_scope else "no",
            **factors,
        }
    )


TAKE_MODEL = Take(MODELED_SOURCE, "Screen pollutants with this result, under Idaho's policy", _fill)
