"""The notes of both dispersion worksheets. Each provisional one goes wherever the result goes."""

from calc.sheet import NoteKind

NOT_COVERED = NoteKind.provisional(
    "not-covered", "The model does not cover something about this source. The text has the mend."
)
ONE_WIND_ANGLE = NoteKind.provisional(
    "one-wind-angle", "Only one wind angle was tried for an area, and another may be worse."
)
RAISED_RECEPTOR = NoteKind.provisional(
    "raised-receptor", "The results are for a height above the ground, which may get more."
)
RECEPTOR_TOO_NEAR = NoteKind.provisional(
    "receptor-too-near", "The nearest receptor is where the model gives no concentration."
)
HIGHER_BEYOND = NoteKind.provisional(
    "higher-beyond", "The concentration is higher past the farthest receptor."
)
LIGHT_WINDS_LEFT_OUT = NoteKind.provisional(
    "light-winds-left-out", "AERMOD did not try winds as light as AERSCREEN's usual ones."
)
CAVITY_NEARBY = NoteKind.provisional(
    "cavity-nearby", "In SCREEN3, a cavity with a higher concentration ends near the receptor."
)
TERRAIN_CUT_OFF = NoteKind.provisional(
    "terrain-cut-off", "SCREEN3 leaves out the ground that is above a volume source."
)
COOL_JET = NoteKind.warning(
    "cool-jet", "A cool exhaust gets almost no rise in AERMOD, however fast it leaves."
)
GOVERNING_HOUR = NoteKind.remark("governing-hour", "The weather that gives AERMOD's maximum.")
FAR_FROM_SHORE = NoteKind.remark(
    "far-from-shore", "The source is farther inland than the shoreline method is meant for."
)
NO_FUMIGATION = NoteKind.remark(
    "fumigation-not-applicable",
    "A method for fumigation does not apply to this source. The text says why.",
)
