"""What a model's run gives to other worksheets: its result, and its description of the source."""

from collections.abc import Collection

from calc.dispersion.support.averages import AERSCREEN_FACTORS
from calc.dispersion.support.cautions import left_out_by
from calc.dispersion.support.inputs import SOURCE_TYPES, SourceInputs
from calc.dispersion.support.model_result import AERMOD, ModelResult
from calc.outputs import MODELED_SOURCE, SourceResult
from calc.sheet import LinkedAnswers, LinkedRow, Output, Sheet, SiteDetails, Take, show
from calc.sheet.links import as_typed_answers

DESCRIBED_SOURCE = Output[SourceInputs]("a source's description")


def give_result(sheet: Sheet, inputs: SourceInputs, result: ModelResult) -> None:
    """Give the description, and the result with its cautions so far unless it is zero."""
    kind, is_aermod = inputs.source_type, result.model == AERMOD
    method = "AERMOD's equations on AERSCREEN's weather" if is_aermod else result.model
    described = f"{SOURCE_TYPES[kind].lower()} {show(inputs.height)} high"
    given = SourceResult(
        name=inputs.source_name or f"{SOURCE_TYPES[kind]}, {show(inputs.height)} high",
        source_type="point" if kind == "flare" else kind,
        unit_concentration=result.unit_concentration,
        factors={name: factor.value for name, factor in result.factors.items()},
        usual_factors=frozenset(
            name for name in result.factors if not is_aermod and inputs.answers.get(name) is None
        ),
        in_scope=not left_out_by(result.model, inputs),
        profile=result.profile,
        summary=f"{method}: {described}, {inputs.land_use} land, nearest receptor at "
        f"{show(inputs.nearest_receptor)}.",
    )
    if result.unit_concentration:
        sheet.give(MODELED_SOURCE, given, sheet.cautions())
    sheet.give(DESCRIBED_SOURCE, inputs, ())


def take_description(label: str, *, without: Collection[str] = ()) -> Take:
    """Take a source from the other model's form, so that it is typed only once.

    The site's details are left alone, and each model keeps its own factors and defaults.
    """

    def fill(source: SourceInputs) -> LinkedAnswers:
        own = {*SiteDetails.fields, *AERSCREEN_FACTORS, *without}
        given = {name: source.answers.get(name) for name in SourceInputs.fields if name not in own}
        tables = {
            name: [LinkedRow(as_typed_answers(row.answers), row.row_path) for row in rows]
            for name, rows in given.items()
            if isinstance(rows, list)
        }
        answers = as_typed_answers({name: it for name, it in given.items() if name not in tables})
        return LinkedAnswers(answers, tables)

    return Take(DESCRIBED_SOURCE, label, fill, in_a_new_run=True)
