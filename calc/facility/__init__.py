"""The whole job on one page. It stands above the subjects, whose worksheets it runs."""

USES_FIGURES_OF = ("dispersion", "emission_factors", "equipment", "nebraska", "risk", "washington")
