"""What a heading says about the rows below it: their sample, their date or their unit."""

import re
from collections.abc import Collection, Sequence

from calc.files.tables.columns import lab_terms
from calc.files.tables.columns.analyte_names import is_a_pollutant, name_and_unit
from calc.files.tables.columns.matching import HEADING
from calc.files.tables.columns.titles import key_of, kind_of_unit, units_in
from calc.sheet import Quantity

UNIT_HEADING, POLLUTANT_HEADING = "Unit in the heading", "Pollutant in the heading"
UNSURE = "?"
"""Ends a heading's unit from the next heading on, where it may or may not still hold."""

FOOTNOTE = re.compile(
    r"(?:(?i:notes?):? *)?(\*{1,3}|[†‡]|\([a-z1-9]\)|\[[a-z1-9]\])[ =:-]*([^\W\d].*)"
)

_LABEL = re.compile(r"([^\W\d][^:]{0,40}): *(.*)")
_NOT_A_NAME = re.compile(
    r"(?i)volatil|organic|hydrocarbon|metal|aromatic|aliphatic|oxygenate|surrogate|parameter"
    r"|compound|chemistry|analy|method|result|report|note|page|continued|table|summary|[=*]"
    r"|\b(?:s?vocs?|btex\w*|tph|pahs?|epa|sw-?8[0-9]+|to-?1[0-9]|82[0-9]{2}\w?|gases)\b"
)
_INTRODUCED = re.compile(r"(?i)[(\[]([^()\[\]]+)|\b(?:in|are|units?) (.*)")
_LONGEST_NAME = 40


def labels_in(cells: Sequence[str], known: Collection[str]) -> dict[str, str] | None:
    """The values in a row such as `Sample ID:, SVE-1`, by label. None for any other row.

    `known` are the keys of the labels that need no colon.
    """
    found: dict[str, str] = {}
    label = ""
    for cell in filter(None, cells):
        inline = None if is_a_pollutant(cell.rstrip(":")) else _LABEL.fullmatch(cell)
        if label and not cell.endswith(":"):
            is_known = key_of(label) in known or lab_terms.is_a_detail(label)
            if lab_terms.is_like_a_result(cell) and not is_known:
                return None
            found[label], label = cell, ""
        elif inline or key_of(cell) in known or (found and lab_terms.is_a_detail(cell)):
            name, value = inline.groups() if inline else (cell, "")
            found[name], label = value, "" if value else name
        else:
            return None
    return found


def said_by(text: str, quantities: Sequence[Quantity]) -> dict[str, str]:
    """What a heading that stands alone in its row gives: a unit, and a name or a pollutant."""
    name = re.sub(r"(?i)^(?:\w+ )?results (?:for|of) (?=.*[0-9])|:$", "", name_and_unit(text)[0])
    unit = unit_in(text, quantities)
    if names_an_analyte(name):
        # It may be an analyte with no results, whose unit is its own.
        return {POLLUTANT_HEADING: name} | ({UNIT_HEADING: unit + UNSURE} if unit else {})
    said = {UNIT_HEADING: unit} if unit else {}
    if lab_terms.CRITERIA_POLLUTANT.fullmatch(name):
        said[POLLUTANT_HEADING] = name
    elif len(name) <= _LONGEST_NAME and not (_NOT_A_NAME.search(name) or unit_in(name, quantities)):
        said[HEADING] = name
    return said


def names_an_analyte(name: str) -> bool:
    """Whether it is one analyte, unlike `VOCs`. `In` is likelier an inlet than indium."""
    return (
        len(name) > 2
        and is_a_pollutant(name)
        and not lab_terms.CRITERIA_POLLUTANT.fullmatch(name)
        and not re.match("(?i)volatile", name)
    )


def unit_in(text: str, quantities: Sequence[Quantity]) -> str:
    """The one unit that a heading states for results. That of `MCL is 5 µg/L` is not for them."""
    text = re.sub(r"(?<![\w-])[0-9.,]+ ?[^\W\d]+/\S+", "", text)
    introduced = {
        unit for found in _INTRODUCED.finditer(text) for unit in units_in(found[1] or found[2])[:1]
    }
    concentrations = {it for it in units_in(text) if re.match("parts|mass/[vm]", kind_of_unit(it))}
    units = {
        it for it in introduced | concentrations if any(field.fits(it) for field in quantities)
    }
    if not units and re.search("g ?/", unfamiliar := name_and_unit(text)[1]):
        return unfamiliar
    return units.pop() if len(units) == 1 else ""
