"""The editions of Subpart UU, and what each calls its paragraphs and its particulate method."""

from calc.sheet import Edition, Sheet

IN_FORCE = "in-force"
NEWEST = Edition.newest("roofing")
"""For a form's hints, which are written before the user picks an edition."""


def is_final(sheet: Sheet) -> bool:
    """Whether the sheet is under the final rule, and not under the 1980 proposal."""
    return sheet.edition.includes(IN_FORCE)


def cite(sheet: Sheet, *, proposed: str, final: str) -> str:
    """The one of two citations that suits the sheet's edition."""
    return final if is_final(sheet) else proposed


def method_name(sheet: Sheet) -> str:
    """The name of the particulate test method, which was renumbered when the rule became final."""
    return cite(sheet, proposed="Method 26", final="Method 5A")
