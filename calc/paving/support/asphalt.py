"""Cutback and emulsified asphalt: their kinds and grades, and the fields that describe one."""

import re
from typing import NamedTuple

from calc.sheet import (
    NOT_A_FRACTION,
    PERCENT,
    Bounds,
    Choice,
    Entered,
    InAYear,
    Inputs,
    NoteKind,
    Quantity,
    Text,
    Traced,
    doubt,
    figures_beside,
    rule,
    show,
)
from calc.sheet.fields.base import Field, Reading, as_text
from calc.sheet.fields.quantity import Amount
from calc.sheet.fields.usual_range import UsualRange
from calc.sheet.problems import Unreadable
from calc.sheet.units import convert

OUTLIER = NoteKind.warning("outlier", "A diluent content or an amount is far from the usual.")

FIGURES = figures_beside("calc.paving.asphalt")
POUNDS_PER_TON = FIGURES["pounds_per_ton"]
WATER = FIGURES["water_density"]

CUTBACK, EMULSIFIED = "cutback", "emulsified"
ASPHALTS = {CUTBACK: "Cutback", EMULSIFIED: "Emulsified"}
RATES = {"rapid": "Rapid", "medium": "Medium", "slow": "Slow"}

# C is cationic, HF high float, and P or LM modified by polymer or latex. QS is quick set.
_GRADE = re.compile(
    r"(?i)(?:(?P<cure>[RMS])C|(?:PM?|LM)?C?(?:HF)?(?P<set>[RMSQ])S)(?:[- ]?[0-9]+[- ]?[A-Z]{0,3})?"
)
_HOT_MIX = re.compile(r"(?i)(?:PG|AC|AR)[- ]?[0-9].*|hot.?mix.*")
_SPECIFIC_GRAVITY = re.compile(r"(?i)^(?:s\.?g\.?|sp\.? ?gr\.?|specific gravity)[ :=]*(.+)")
_HEAVIEST_SPECIFIC_GRAVITY = 2
_LIGHTEST_DILUENT = 0.63  # kg/L: naphtha and gasoline are heavier


class AsphaltKind(NamedTuple):
    asphalt: str
    rate: str | None

    def __str__(self) -> str:
        if self.rate is None:
            return f"{self.asphalt} asphalt"
        return (
            f"{self.rate} cure cutback" if self.asphalt == CUTBACK else f"{self.rate} set emulsion"
        )

    @property
    def evaporated(self) -> Traced:
        """The percentage of its diluent that is lost in the long run."""
        return FIGURES[f"{self.rate if self.asphalt == CUTBACK else 'emulsion'}_evaporated"]


def kind_of_grade(text: str) -> AsphaltKind | None:
    """The kind of asphalt that a grade's name stands for. None for any other text.

    >>> str(kind_of_grade("MC-250")), str(kind_of_grade("crs-2p"))
    ('medium cure cutback', 'rapid set emulsion')
    """
    if _HOT_MIX.fullmatch(text):
        raise Unreadable(
            "The guidance has no method for hot mix, which emits little. Leave it out."
        )
    if not (grade := _GRADE.fullmatch(text)):
        return None
    letter = (grade["cure"] or grade["set"]).lower()
    rate = next((it for it in RATES if it.startswith(letter)), None)
    return AsphaltKind(CUTBACK if grade["cure"] else EMULSIFIED, rate)


class AnswerFromGrade(str):
    """An answer that was typed as a grade, such as MC-250, with the kind that it implies."""

    kind: AsphaltKind


def _graded(answer: str, kind: AsphaltKind) -> AnswerFromGrade:
    graded = AnswerFromGrade(answer)
    graded.kind = kind
    return graded


def graded_kinds(owner: Inputs) -> list[AsphaltKind]:
    return [it.kind for it in owner.answers.values() if isinstance(it, AnswerFromGrade)]


class Grade(Text):
    def __init__(self) -> None:
        super().__init__("Grade", hint="Such as MC-250 or CRS-2.")
        self.also_titled("product", "asphalt grade")

    def read(self, typed: object, owner: Inputs) -> Reading[str]:
        """Read a grade. A trade name is kept as a label, and implies no kind of asphalt."""
        text = super().read(typed, owner).value
        kind = kind_of_grade(text)
        return Reading(_graded(text, kind) if kind else text, text)


class _PartOfAGrade(Choice):
    part: str
    may_be_implied = True

    def read(self, typed: object, owner: Inputs) -> Reading[str]:
        kind = kind_of_grade(as_text(typed, self.accepts()))
        if kind and (answer := getattr(kind, self.part)):
            return Reading(_graded(answer, kind), self.options[answer])
        return super().read(typed, owner)

    def implied(self, owner: Inputs) -> object:
        return next((getattr(it, self.part) for it in graded_kinds(owner)), None)


class Asphalt(_PartOfAGrade):
    part = "asphalt"

    def __init__(self) -> None:
        synonyms = {"emulsion": EMULSIFIED} | {f"{it} asphalt": it for it in ASPHALTS}
        super().__init__("Asphalt", ASPHALTS, synonyms=synonyms)
        self.also_titled("asphalt type", "type")


class Rate(_PartOfAGrade):
    part = "rate"

    def __init__(self, label: str = "Cure or set rate") -> None:
        synonyms = {
            f"{it} {verb}": it for it in RATES for verb in ("cure", "curing", "set", "setting")
        }
        super().__init__(label, RATES, synonyms=synonyms)
        self.also_titled("cure", "cure rate", "set rate")


class AsphaltRow(Inputs):
    """A row that names an asphalt. Each declares `asphalt`, and perhaps `grade` and `rate`."""

    @property
    def kind(self) -> AsphaltKind:
        rate = self.answer_to("rate") if "rate" in self.fields else None
        return AsphaltKind(str(self.answer_to("asphalt")), rate and str(rate))

    @rule("asphalt")
    def agrees_with_its_grade(self) -> str | None:
        asphalt, rate = self.kind
        for graded in graded_kinds(self):
            if graded.asphalt != asphalt or (rate and graded.rate not in (None, rate)):
                return f"The grade is a {graded}, but this says {self.kind}. Correct one of them."
        return None


class WithDiluent(Inputs):
    """Plausibility checks for anything that has a `kind`, a `diluent` and an `evaporated`."""

    @property
    def kind(self) -> AsphaltKind:
        raise NotImplementedError

    @doubt("diluent")
    def the_diluent_is_a_percentage(self) -> str | None:
        return too_little_diluent(self.kind, self.answer_to("diluent"))

    @doubt("evaporated")
    def the_evaporation_is_a_percentage_of_the_diluent(self) -> str | None:
        evaporated, usual = self.answer_to("evaporated"), self.kind.evaporated
        if 0 < evaporated.value <= 1:
            return f"This was read as {show(evaporated)}. {NOT_A_FRACTION}"
        if self.kind.asphalt == CUTBACK and evaporated.value < usual.value / 2:
            return (
                f"{self.kind} usually loses {show(usual)}. ".capitalize()
                + "Give the share of the diluent that evaporates, not of the whole asphalt."
            )
        return None


def too_little_diluent(kind: AsphaltKind, diluent: Traced) -> str | None:
    """What to say of a share of diluent that looks like a fraction. An emulsion may have none."""
    if kind.asphalt == CUTBACK:
        mend = NOT_A_FRACTION if diluent.value < 1 else "Is this an emulsion's figure?"
        usual = UsualRange(at_least=5, mend=mend)
    else:
        usual = UsualRange(at_least=0.2, or_zero=True, mend=NOT_A_FRACTION)
    return usual.doubt_text(diluent.value, "%")


class Density(Quantity):
    """A field for a density, which may also be given as a specific gravity.

    No density in lb/gal is low enough to be mistaken for one.
    """

    def __init__(self, label: str, unit: str, hint: str = "") -> None:
        lightest, heaviest = (0.5, 1.6) if unit == "kg/L" else (4, 13)
        bounds = Bounds(at_least=lightest, at_most=heaviest)
        super().__init__(label, unit, offered=("lb/gal", "kg/L", "SG"), bounds=bounds, hint=hint)

    @property
    def unit_in_titles(self) -> str:
        return ""

    def fits(self, unit: str) -> bool:
        return unit == "SG" or super().fits(unit)

    def read_amount(self, text: str, chosen_unit: str) -> Amount:
        amount = super().read_amount(_SPECIFIC_GRAVITY.sub(r"\1 SG", text), chosen_unit)
        unstated = not chosen_unit and text.replace(".", "").replace(",", "").isdecimal()
        if unstated and self.unit == WATER.unit and amount.value < _HEAVIEST_SPECIFIC_GRAVITY:
            return amount._replace(unit="SG")
        return amount

    def in_own_unit(self, value: float, unit: str) -> float:
        if unit == "SG":  # Equations 17.4-6 and 17.4-7
            value, unit = value * (WATER.value if self.unit == WATER.unit else 1), self.unit
        return super().in_own_unit(value, unit)


def diluent_density_field(unit: str, hint: str = "") -> Density:
    lightest = convert(_LIGHTEST_DILUENT, "kg/L", unit)
    return Density("Density of the diluent", unit, hint).usually(at_least=round(lightest, 2))


def amount_field(label: str = "Amount used", *, unit_required: bool = False) -> Quantity:
    return (
        InAYear(
            label,
            "ton",
            offered=("ton", "lb", "kg", "Mg"),
            unit_required=unit_required,
            bounds=Bounds(at_most=1e9),
            hint="In the year, without aggregate.",
        )
        .also_titled("amount", "usage", "quantity")
        .usually(at_least=0.5, or_zero=True)
    )


def diluent_field() -> Quantity:
    return Quantity("Diluent by volume", "%", bounds=PERCENT).also_titled("diluent content")


def evaporated_field() -> Field[Entered | None]:
    hint = "Of the diluent's weight."
    return Quantity("Diluent that evaporates", "%", bounds=PERCENT, hint=hint).optional()


def unusual_diluent(kind: AsphaltKind, diluent: Traced) -> str | None:
    """Why a share of diluent by volume is unusual, in words. None if it is ordinary."""
    least, most = FIGURES["least_diluent"], FIGURES["most_diluent"]
    if kind.asphalt == CUTBACK and not least.value <= diluent.value <= most.value:
        return f"{show(diluent)} diluent, where cutback usually has {show(least)} to {show(most)}"
    most = FIGURES["most_emulsion_diluent"]
    if kind.asphalt == EMULSIFIED and diluent.value > most.value:
        return f"{show(diluent)} diluent, where an emulsion has up to {show(most)}"
    return None
