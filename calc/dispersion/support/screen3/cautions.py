"""The ways in which SCREEN3's result could be too low. Each goes wherever the result goes."""

from collections.abc import Iterator

from calc.dispersion.models.volume import Volume
from calc.dispersion.support import note_kinds
from calc.dispersion.support.cautions import higher_beyond, receptor_too_near
from calc.dispersion.support.inputs import SourceInputs
from calc.dispersion.support.model_result import SCREEN3, Caution, meters, micrograms
from calc.dispersion.support.screen3.model_run import ModelRun
from calc.sheet.precision import below


def cautions_about(inputs: SourceInputs, run: ModelRun, highest: float) -> Iterator[Caution]:
    """The cautions for a run whose `highest` value at the receptors is this, for each g/s."""
    nearest, rate, shape = inputs.nearest_receptor.value, inputs.emission_rate.value, run.shape
    if below(nearest, run.no_result_within):
        inside = "the building's near wake" if run.cavities else "the source itself"
        yield receptor_too_near(inside, run.no_result_within)
    for cavity in run.cavities:
        if cavity.concentration > highest and nearest <= cavity.length + cavity.along:
            text = (
                f"A cavity at {micrograms(cavity.concentration * rate)} ends "
                f"{meters(cavity.length)} behind the building. If the receptor is that "
                "near its wall, enter the distance from the wall."
            )
            yield Caution(note_kinds.CAVITY_NEARBY, text)
    if run.beyond:
        yield higher_beyond(SCREEN3, run.beyond.distance)
    if isinstance(shape, Volume) and below(shape.height, run.terrain.highest):
        text = (
            "The ground rises above the volume. SCREEN3 cuts it off at the release height, and has "
            "no method for what is higher, which may get more."
        )
        yield Caution(note_kinds.TERRAIN_CUT_OFF, text)
