"""The buttons that carry a year's emissions to the ozone season and projection worksheets."""

from calc.sheet import Sheet, Traced


def carry_annual(sheet: Sheet, voc: Traced) -> None:
    typed = {"value": f"{voc.value:.10g}", "unit": voc.unit}
    sheet.carry("Find the ozone season's share", "paving-ozone-season", annual=typed)
    sheet.carry("Project to a future year", "paving-projection", base=typed)
