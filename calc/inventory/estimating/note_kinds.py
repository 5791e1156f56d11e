"""The notes that choosing a factor can lead to. `cautions` writes them."""

from calc.sheet import NoteKind

UNIT_MISMATCH = NoteKind.provisional(
    "unit-mismatch",
    "A pollutant has no estimate, since its factor's unit does not fit the activity.",
)
BASE_QUANTITY_NEEDED = NoteKind.provisional(
    "base-quantity-needed",
    "A pollutant has no estimate, since its factor needs a base quantity of its own.",
)
CONDITION_NOT_MET = NoteKind.provisional(
    "condition-not-met",
    "A pollutant has no estimate, since the variables are outside its factor's range.",
)
FORMULA_UNDEFINED = NoteKind.provisional(
    "formula-undefined", "A pollutant has no estimate, since its formula gives no usable value."
)
FACTOR_UNREADABLE = NoteKind.provisional(
    "factor-unreadable", "A pollutant has no estimate, since its printed factor cannot be read."
)
VARIABLE_NEEDED = NoteKind.provisional(
    "variable-needed", "A factor's formula needs variables that were not given."
)
LEFT_OUT = NoteKind.provisional("left-out", "You left a pollutant out of the estimate.")
CONTROLLED_FACTOR_NO_CONTROL = NoteKind.provisional(
    "controlled-factor-no-control",
    "A factor that was measured after a control was used for a source with none.",
)
BASE_AMBIGUOUS = NoteKind.provisional(
    "base-ambiguous", "Both the activity and the fuel fit a factor. Choose the base quantity."
)
UNKNOWN_POLLUTANT = NoteKind.provisional(
    "unknown-pollutant", "Your own estimate names a pollutant that is on none of the lists."
)
ZERO_FACTOR = NoteKind.remark(
    "zero-factor", "A factor is zero, which does not show that the pollutant is absent."
)
CONTROLLED_FACTOR = NoteKind.remark(
    "controlled-factor", "A factor that already allows for a control was used as it stands."
)
CONTROL_ADDS = NoteKind.remark(
    "control-adds", "A factor for a control is higher than the uncontrolled one, so it counts."
)
CONTROL_UNDONE = NoteKind.remark(
    "control-undone", "A controlled factor was converted to an uncontrolled one."
)
PHASE_UNKNOWN = NoteKind.remark(
    "phase-unknown", "No control was credited to a pollutant that neither kind is known to remove."
)
REPLICATE_UNUSABLE = NoteKind.remark(
    "replicate-unusable", "One of a pollutant's factors could not be used, so another was."
)
