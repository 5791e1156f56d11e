"""What passes between the paving worksheets: a year's emissions."""

from calc.sheet import LinkedAnswers, Output, Sheet, Take, Traced

ANNUAL_VOC = Output[str]("a year's emissions from paving")


def give_annual(sheet: Sheet, voc: Traced) -> None:
    sheet.give(ANNUAL_VOC, f"{voc.value:.10g} {voc.unit}", sheet.cautions())


def take_annual(label: str, name: str) -> Take:
    """Take the year's emissions as the input called `name`."""
    return Take(ANNUAL_VOC, label, lambda voc: LinkedAnswers({name: voc}))
