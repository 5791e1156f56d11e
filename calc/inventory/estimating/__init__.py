"""The parts of the two emission factor worksheets.

`library` files the factors by code. `factor_selection` picks those that a source uses, and
`estimates` applies them. `emission_tables`, `totals`, `cautions`, `working` and `source_review`
report the result.
"""
