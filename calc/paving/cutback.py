"""One cutback asphalt's VOC, by the mass balance of AP-42 section 4.5."""

from calc.paving.support import asphalt as fields
from calc.paving.support.asphalt import (
    CUTBACK,
    FIGURES,
    OUTLIER,
    AsphaltKind,
    Density,
    WithDiluent,
    graded_kinds,
    unusual_diluent,
)
from calc.paving.support.evaporation import diluent_weight, share_evaporated
from calc.paving.support.outputs import ANNUAL_VOC, give_annual
from calc.sheet import (
    Bounds,
    Example,
    Heading,
    NoteKind,
    Quantity,
    Result,
    ResultTable,
    Sheet,
    Traced,
    Worksheet,
    doubt,
    figures_beside,
    is_below,
    rule,
    show,
)
from calc.sheet.notes import DEFAULT_USED

_NO_TIMING = NoteKind.remark("no-timing", "AP-42 does not say how fast this asphalt evaporates.")

_EARLY = figures_beside(__name__)


class Cutback(WithDiluent):
    amount = Quantity(
        "Cutback used", "kg", offered=("kg", "Mg", "lb", "ton"), bounds=Bounds(at_most=1e12)
    )
    grade = fields.Grade().optional()
    cure = fields.Rate("Cure")
    diluent = fields.diluent_field().defaulting_to(
        show(FIGURES["typical_diluent"]), because="as AP-42 allows for an inventory"
    )
    local = Heading("From local records", "Left blank, these are AP-42's typical figures.")
    diluent_density = fields.diluent_density_field("kg/L").optional()
    cement_density = (
        Density("Density of the asphalt cement", "kg/L")
        .usually(at_most=1.25)
        .defaulting_to(show(FIGURES["cement_density"]), because="as in AP-42")
    )
    evaporated = fields.evaporated_field()

    @property
    def kind(self) -> AsphaltKind:
        return AsphaltKind(CUTBACK, self.cure)

    @doubt("diluent_density")
    def a_diluent_is_lighter_than_asphalt_cement(self) -> str | None:
        if self.diluent_density is not None and is_below(self.cement_density, self.diluent_density):
            return "This is heavier than the asphalt cement. Are the two densities swapped?"
        return None

    @rule("cure")
    def agrees_with_its_grade(self) -> str | None:
        for graded in graded_kinds(self):
            if graded.asphalt != CUTBACK:
                return "That grade is an emulsion, and this is for cutback. Use a survey worksheet."
            if graded.rate != self.cure:
                return f"The grade is a {graded}. Correct it, or the cure."
        return None


def calculate(sheet: Sheet, cutback: Cutback) -> None:
    sheet.part("The mass balance", "AP-42 section 4.5.2")
    amount = sheet.line("W", "Cutback used", cutback.amount)
    kind = cutback.kind
    light: Traced | None = cutback.diluent_density
    if light is None:
        light = FIGURES[f"{kind.rate}_diluent_density"]
        sheet.note(DEFAULT_USED, f"Left blank, the diluent's density is {show(light)} for {kind}.")
    weight = diluent_weight(sheet, amount, cutback.diluent, light, cutback.cement_density)
    weight = sheet.line("D", "Weight of diluent", weight, "kg", result="diluent_mass")
    evaporated = share_evaporated(sheet, kind, cutback.evaporated)
    voc = sheet.line("E", "VOC in the long run", weight * evaporated / 100, "kg", result="voc")

    if cutback.evaporated is None:
        _over_time(sheet, kind, weight, voc)
    if why := unusual_diluent(kind, cutback.diluent):
        sheet.note(OUTLIER, f"This has {why}. Check it.")
    give_annual(sheet, voc)


def _over_time(sheet: Sheet, kind: AsphaltKind, diluent: Traced, voc: Traced) -> None:
    early = {name: it for name, it in _EARLY.items() if name.startswith(f"{kind.rate}_")}
    if not early:
        sheet.note(_NO_TIMING, f"AP-42 has no measurements of how fast {kind} evaporates.")
        return
    sheet.part("The loss over time", "AP-42 section 4.5.2")
    for name, share in early.items():
        when = name.partition("_")[2].replace("_", " ").capitalize()
        lost = sheet.line("", when, diluent * share / 100, "kg")
        sheet.row("over_time", when=when, evaporated=share, voc=lost)
    sheet.row("over_time", when="Three to four months", evaporated=kind.evaporated, voc=voc)


WORKSHEET = Worksheet(
    "paving-cutback",
    title="VOC from cutback asphalt",
    summary="How much of a cutback's diluent evaporates, and how soon.",
    source="paving",
    inputs=Cutback,
    calculate=calculate,
    gives=(ANNUAL_VOC,),
    results={
        "voc": Result("VOC in the long run", "kg"),
        "diluent_mass": Result("Weight of diluent", "kg"),
    },
    tables={
        "over_time": ResultTable(
            "The loss over time",
            {
                "when": Result("Within"),
                "evaporated": Result("Diluent lost", "%"),
                "voc": Result("VOC so far", "kg"),
            },
        )
    },
    example=Example(
        "AP-42's example, which rounds the diluent to 3,400 kg and so prints 3,200 kg.",
        inputs={"amount": "10,000 kg", "cure": "rapid", "diluent": "45 %"},
        verdict=None,
        # 10,000 × 0.315 / (0.315 + 0.605)
        results={"diluent_mass": 3423.913, "voc": 3252.717},
    ),
)
