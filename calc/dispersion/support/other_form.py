"""Take a source's description to the other model's form, so that it is typed only once."""

from collections.abc import Mapping
from typing import Any

from calc.dispersion.support.averages import AERSCREEN_FACTORS
from calc.dispersion.support.inputs import SourceInputs
from calc.sheet import Entered, Inputs, SiteDetails
from calc.sheet.fields.base import Field
from calc.sheet.fields.choices import option_for


def answers_for(
    form: type[SourceInputs], inputs: SourceInputs, **differently: object
) -> Mapping[str, object]:
    """An answer, as it could be typed, for each of `form`'s questions about the source.

    None clears an answer. The site's details and each model's own factors are left alone.
    """
    names = (it for it in form.fields if it not in SiteDetails.fields | AERSCREEN_FACTORS)
    answers = {name: _as_typed(inputs.answers.get(name)) for name in names}
    for name, field in form.fields.items():
        if name in answers and answers[name] == _typed_default(field, inputs):
            answers[name] = None
    return answers | differently


def _typed_default(field: Field[Any], inputs: Inputs) -> object:
    return field.default and _as_typed(field.read(field.default[0], inputs).value)


def _as_typed(answer: object) -> object:
    if isinstance(answer, list):
        return [{name: _as_typed(cell) for name, cell in row.answers.items()} for row in answer]
    if isinstance(answer, Entered):
        return answer.amount and f"{answer.amount.value:.14g} {answer.amount.unit}".rstrip()
    return None if answer is None else option_for(answer)
