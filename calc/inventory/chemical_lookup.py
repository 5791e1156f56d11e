"""Check a product's ingredients against the federal, British Columbia and Idaho lists."""

from contextlib import suppress
from typing import NamedTuple

from calc.chemicals.cas import check_digit_holds, hyphenated
from calc.chemicals.groups import groups_named_in
from calc.chemicals.ingredients import Ingredient, read_ingredient
from calc.inventory.estimating.library import bundled_count
from calc.inventory.support.substances import (
    Substance,
    identify,
    identify_loosely,
    near_matches,
)
from calc.sheet import (
    Example,
    Inputs,
    NoteKind,
    Result,
    ResultTable,
    Sheet,
    Table,
    Text,
    Traced,
    Worksheet,
    rule,
)
from calc.sheet.problems import Unanswered, one_of, quoted

_BAD_CHECK_DIGIT = NoteKind.warning("bad-check-digit", "A CAS number fails its check digit.")
_NAME_NOT_CHECKED = NoteKind.warning(
    "name-not-checked", "An ingredient was found by its CAS number, under another name."
)
_NAME_CONTRADICTS_CAS = NoteKind.warning(
    "name-contradicts-cas", "An ingredient's name and its CAS number are of different substances."
)
_UNKNOWN_CHEMICAL = NoteKind.warning("unknown-chemical", "An ingredient's name was not found.")
_MAY_BE_IN_HAP_GROUP = NoteKind.warning(
    "may-be-in-hap-group", "An ingredient's name suggests a group that the Clean Air Act lists."
)

FOUND, UNKNOWN, BAD_CHECK_DIGIT = "found", "unknown", "bad-check-digit"
NOT_LISTED = "not-listed"
_LONGEST_LINE = 500


class Line(Inputs):
    chemical = Text(
        "Name, CAS number or whole line", hint="Such as `Toluene 108-88-3 10-30%`."
    ).also_titled("Chemical name", "Ingredient", "Component", "Substance", "Name")
    cas = Text("CAS number, if apart").optional().also_titled("CAS No", "CAS number", "CAS RN")
    share = (
        Text("Share, if apart", hint="It plays no part in the look-up.")
        .optional()
        .also_titled("Percent", "Concentration", "Weight")
    )

    @property
    def ingredient(self) -> Ingredient:
        # Pasted columns come in any order, so a number may stand in any of the three.
        ingredient = read_ingredient(self.chemical, self.cas or "", self.share or "")
        if not ingredient.numbers and identify(self.chemical):
            return Ingredient(self.chemical, ())  # whole, in case a part of it looks like a share
        return ingredient

    @rule("chemical")
    def holds_one_ingredient(self) -> str | None:
        if len(self.chemical) > _LONGEST_LINE:
            return f"This has over {_LONGEST_LINE} characters. Give each ingredient its own row."
        if len(numbers := self.ingredient.numbers) > 1:
            return f"This has {len(numbers)} CAS numbers. Give each its own row."
        return None


class Product(Inputs):
    chemicals = Table(
        "Ingredients",
        Line,
        row_noun="ingredient",
        most_rows=1000,
        hint="Copy the ingredients from a safety data sheet, and paste them into the first box.",
    )


class Match(NamedTuple):
    status: str
    finding: str
    substance: Substance | None = None


def calculate(sheet: Sheet, product: Product) -> None:
    matches = []
    for line in product.chemicals:
        with suppress(Unanswered):
            matches.append(_look_up(sheet, line))
    if len(matches) < len(product.chemicals):
        return  # a count that leaves out a row could pass for the whole product's
    haps = [it.substance.hap if it.substance else None for it in matches]
    sheet.result("found", Traced(sum(it.status == FOUND for it in matches)))
    sheet.result("haps", Traced(haps.count(True)))
    sheet.result("unsettled", Traced(haps.count(None)))


def _look_up(sheet: Sheet, line: Line) -> Match:
    name, numbers = line.ingredient
    number = numbers[0] if numbers else ""
    match = _by_number(sheet, name, number) if number else _by_name(sheet, line, name)
    found = match.substance
    if match.status != BAD_CHECK_DIGIT and (found is None or found.hap is None):
        _warn_of_groups(sheet, found.name if found else name)
    sheet.row(
        "matches",
        chemical=line.chemical,
        status=match.status,
        finding=match.finding,
        name=found.name if found else None,
        cas=(found.cas if found else hyphenated(number) if match.status != BAD_CHECK_DIGIT else "")
        or None,
        hap=found.hap if found else None,
        federal_standing=_federal_standing(found) if found else None,
        bc_list=bool(found.british_columbia) if found else None,
        group=found.group or None if found else None,
        idaho_appendices=", ".join(found.idaho) or None if found else None,
        factors=Traced(_factor_count(found)) if found else None,
    )
    return match


def _factor_count(found: Substance) -> int:
    return bundled_count(found.cas, found.british_columbia.code if found.british_columbia else "")


def _by_number(sheet: Sheet, name: str, number: str) -> Match:
    named = identify_loosely(name)
    if hyphenated(number) and not check_digit_holds(number):
        mend = f"The number of {named.name} is {named.cas}." if named and named.cas else ""
        text = f"{number} fails the check digit of a CAS number, so a digit is wrong. {mend}"
        sheet.note(_BAD_CHECK_DIGIT, text.strip())
        return Match(BAD_CHECK_DIGIT, "Bad check digit")
    numbered = identify(number)
    if numbered and named and numbered.agrees_with(named):
        return Match(FOUND, "Name and number agree", numbered)
    if numbered and not named:
        if name:
            text = f"{number} is {numbered.name}. Check that {quoted(name)} is a name for it."
            sheet.note(_NAME_NOT_CHECKED, text)
        return Match(FOUND, "By number", numbered)
    if named and not numbered and (not hyphenated(named.cas) or _names_a_group(name)):
        return Match(FOUND, "By name", named)  # a group, whose members have numbers of their own
    if named and (numbered or identify(name)):
        owner = _described(numbered) if numbered else "on none of the lists"
        text = f"{quoted(name)} reads as {_described(named)}, but {number} is {owner}."
        sheet.note(_NAME_CONTRADICTS_CAS, f"{text} Ask the supplier which it is.")
        return Match(UNKNOWN, "Name and number disagree")
    if hyphenated(number):
        return Match(NOT_LISTED, "A valid number, on none of the lists")
    _note_unknown(sheet, f"{name} {number}".strip(), ())
    return Match(UNKNOWN, "Not found")


def _names_a_group(name: str) -> bool:
    return name.lower().endswith("compounds")


def _by_name(sheet: Sheet, line: Line, name: str) -> Match:
    if found := identify(name):
        return Match(FOUND, "By name", found)
    loose = identify_loosely(name)
    close = (loose.name,) if loose else near_matches(name)
    _note_unknown(sheet, name or line.chemical, close)
    if close and name in line.chemical:
        label = f"Change {quoted(name)} to {close[0]}"
        sheet.offer(label, line, chemical=line.chemical.replace(name, close[0], 1))
    return Match(UNKNOWN, "Not found")


def _note_unknown(sheet: Sheet, typed: str, close: tuple[str, ...]) -> None:
    mend = f"Did you mean {one_of(close)}?" if close else "That does not show that it is harmless."
    sheet.note(_UNKNOWN_CHEMICAL, f"{quoted(typed)} was not found. {mend}")


def _warn_of_groups(sheet: Sheet, name: str) -> None:
    if groups := [it.lower() for it in groups_named_in(name)]:
        text = f"{quoted(name)} may be a HAP: the federal list takes in {one_of(groups)}."
        sheet.note(_MAY_BE_IN_HAP_GROUP, text)


def _described(substance: Substance) -> str:
    facts = ", ".join(filter(None, (substance.cas, "a HAP" if substance.hap else "")))
    return f"{substance.name} ({facts})" if facts else substance.name


def _federal_standing(substance: Substance) -> str:
    if not substance.hap:
        return "Perhaps" if substance.hap is None else "No"
    return "Yes" if substance.counts_as == substance.name else f"Yes, as {substance.counts_as}"


WORKSHEET = Worksheet(
    "chemical-lookup",
    title="Ingredient look-up",
    summary="Which of a product's ingredients are on the federal, British Columbia or Idaho lists.",
    source="inventory",
    inputs=Product,
    calculate=calculate,
    results={
        "found": Result("Ingredients found", ""),
        "haps": Result("Hazardous air pollutants (HAPs)", ""),
        "unsettled": Result("Not settled as a HAP or not", ""),
    },
    tables={
        "matches": ResultTable(
            "Each ingredient",
            {
                "chemical": Result("You entered"),
                "status": Result("Status", for_programs=True),
                "finding": Result("Match"),
                "name": Result("Chemical"),
                "cas": Result("CAS number"),
                "hap": Result("HAP", for_programs=True),
                "federal_standing": Result("Federal HAP"),
                "bc_list": Result("B.C. list"),
                "group": Result("B.C. group"),
                "idaho_appendices": Result("Idaho appendix"),
                "factors": Result("Bundled factors", ""),
            },
        )
    },
    example=Example(
        "A made-up paint stripper has five ingredients. Its sheet gives xylene the wrong number.",
        inputs={
            "chemicals": [
                {"chemical": "Methylene chloride 75-09-2", "share": "60-80%"},
                {"chemical": "Methanol (CAS 67-56-1)", "share": "10-20%"},
                {"chemical": "67641", "share": "5-10%"},
                {"chemical": "Naphthalene", "share": "<1%"},
                {"chemical": "Xylene 108-88-3", "share": "1-5%"},
            ]
        },
        verdict=None,
        # The Act lists the first, second and fourth. 67-64-1 is acetone, and 108-88-3 toluene.
        results={"found": 4, "haps": 3, "unsettled": 1},
    ),
)
