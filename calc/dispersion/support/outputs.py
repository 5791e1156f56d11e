"""What a model's run gives to other worksheets: its result, and its description of the source."""

from collections.abc import Mapping

from calc.dispersion.support.averages import AERSCREEN_FACTORS
from calc.dispersion.support.comparison import Comparison
from calc.dispersion.support.inputs import SOURCE_TYPES, SourceInputs
from calc.dispersion.support.model_result import AERMOD
from calc.dispersion.support.source import USUAL_AIR_TEMPERATURE
from calc.outputs import MODELED_SOURCE, SourceResult
from calc.sheet import LinkedAnswers, LinkedRow, Output, Sheet, SiteDetails, Take, show
from calc.sheet.links import as_typed

DESCRIBED_SOURCE = Output[SourceInputs]("a source's description")


def give_result(sheet: Sheet, inputs: SourceInputs, comparison: Comparison) -> None:
    """Give the result that goes on, with every warning so far. Nothing is given if it is zero."""
    result, kind = comparison.carried, inputs.source_type
    if not result.unit_concentration:
        return
    method = "AERMOD's equations on AERSCREEN's weather" if result.model == AERMOD else result.model
    described = f"{SOURCE_TYPES[kind].lower()} {show(inputs.height)} high"
    given = SourceResult(
        name=inputs.source_name or f"{SOURCE_TYPES[kind]}, {show(inputs.height)} high",
        source_type="point" if kind == "flare" else kind,
        unit_concentration=result.unit_concentration,
        factors={name: factor.value for name, factor in result.factors.items()},
        usual_factors=frozenset(
            name
            for name in result.factors
            if not comparison.other and inputs.answers.get(name) is None
        ),
        in_scope=comparison.in_scope,
        profile=result.profile,
        summary=f"{method}: {described}, {inputs.land_use} land, nearest receptor at "
        f"{show(inputs.nearest_receptor)}.",
    )
    sheet.give(MODELED_SOURCE, given, (it.text for it in sheet.warnings()))


def take_description(label: str, form: type[SourceInputs]) -> Take:
    """Take a source from the other model's form, so that it is typed only once.

    The site's details and each model's own factors are left alone.
    """

    def fill(source: SourceInputs) -> LinkedAnswers:
        names = (it for it in form.fields if it not in SiteDetails.fields | AERSCREEN_FACTORS)
        given = {name: source.answers.get(name) for name in names}
        tables = {
            name: [LinkedRow(_as_typed(row.answers), row.row_path) for row in rows]
            for name, rows in given.items()
            if isinstance(rows, list)
        }
        answers = _as_typed({name: it for name, it in given.items() if name not in tables})
        for name, field in form.fields.items():
            if field.default and answers.get(name) == as_typed(
                field.value_of(field.default[0], source)
            ):
                del answers[name]
        if source.answers.get("gas_at_air_temperature"):  # only AERMOD's form can be told so
            answers["gas_temperature"] = f"{USUAL_AIR_TEMPERATURE} K"
        return LinkedAnswers(answers, tables)

    return Take(DESCRIBED_SOURCE, label, fill, in_a_new_run=True)


def _as_typed(answers: Mapping[str, object]) -> dict[str, object]:
    return {name: as_typed(answer) for name, answer in answers.items()}
