"""British Columbia's design for an inventory of toxic air emissions, TOXS."""

USES_FIGURES_OF = ("emission_factors",)
