"""From a nameplate or a safety data sheet to emissions, by EPA's current factors."""

USES_FIGURES_OF = ("emission_factors",)
