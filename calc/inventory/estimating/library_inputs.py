"""The questions that both factor worksheets ask: which library, and the user's own files."""

from functools import cached_property

from calc.inventory.agency_files import scc_table, webfire
from calc.inventory.estimating.activity_units import FactorValue
from calc.inventory.estimating.code_descriptions import CodeEntry, CodeList
from calc.inventory.estimating.controls import GAS, PARTICULATE
from calc.inventory.estimating.fields import Arithmetic, PollutantCode, efficiency_field
from calc.inventory.estimating.library import (
    Factor,
    FactorLibrary,
    known_phase,
    pollutant_name,
)
from calc.inventory.support.source_codes import Scc
from calc.sheet import Bounds, Choice, Heading, Inputs, NoteKind, Sheet, Table, Text, rule

_OWN_FACTORS_UNUSED = NoteKind.warning(
    "own-factors-unused", "Your own factors are not used, since you chose the bundled ones."
)

_NEITHER = "neither"


class OwnFactor(Inputs):
    scc = Scc().carried_down()
    cas = PollutantCode("CAS number or code").also_titled("CAS", "CAS No", "CAS number")
    pollutant = Text("Pollutant").optional()
    factor = FactorValue("Factor").also_titled("emission factor")
    basis = Choice("Basis", {"uncontrolled": "Uncontrolled", "controlled": "Controlled"})
    phase = Choice(
        "Phase", {PARTICULATE: "Particulate", GAS: "Gas", _NEITHER: "Neither control applies"}
    ).optional()

    background = Heading("Where it is from")
    per = Text("For each unit of", hint="Such as `coal burned`.").optional()
    given_as = Choice(
        "Given as",
        {
            "single": "One value",
            "mean": "A mean",
            "range": "Top of a range",
            "less than": "Less than",
        },
    ).optional()
    control = Text("Control equipment").optional()
    tested_control = efficiency_field(
        "Its efficiency", Bounds(below=100), "Makes the factor an uncontrolled one."
    ).optional()
    notes = Text("Notes").optional()
    reference = Text("Reference").optional()
    factor_id = Text("Factor id").optional()

    arithmetic = Heading("If it is a formula")
    formula = Arithmetic("Multiply the factor by", hint="Such as `38*CS`.").optional()
    valid_if = Arithmetic("Valid only if", hint="Such as `1.5<MR<7`.", condition=True).optional()
    definitions = Text("What its variables mean").optional()

    @rule("tested_control")
    def only_a_controlled_factor_has_one(self) -> str | None:
        if self.tested_control is not None and self.basis == "uncontrolled":
            return "An uncontrolled factor has no efficiency. Remove it, or change the basis."
        return None

    def as_factor(self) -> Factor:
        factor = Factor(
            id=self.factor_id or "",
            scc=self.scc,
            cas=self.cas,
            pollutant=self.pollutant or pollutant_name(self.cas) or self.cas,
            value=self.factor.value,
            unit=self.factor.unit,
            controlled=self.basis == "controlled",
            phase="" if self.phase == _NEITHER else self.phase or known_phase(self.cas),
            per=self.per or "",
            given_as=self.given_as or "single",
            control=self.control or "",
            notes=self.notes or "",
            reference=self.reference or "Your own factor",
            tested_control=None if self.tested_control is None else self.tested_control.value,
            formula=self.formula,
            condition=self.valid_if,
            definitions=self.definitions or "",
        )
        return factor if factor.id else factor.identified("OWN")


class Code(Inputs):
    scc = Scc()
    description = Text("Description")
    retirement = Heading("If it is retired")
    status = Choice("Status", {"active": "Active", "retired": "Retired"}).optional()
    map_to = Text("Replaced by").optional()

    def as_entry(self) -> CodeEntry:
        successor = (self.map_to or "").replace("-", "")
        retired = self.status == "retired" if self.status else bool(successor)
        return CodeEntry(self.scc, self.description, retired, successor)


class WithLibrary(Inputs):
    the_library = Heading("Where the factors come from")
    library = Choice(
        "Library", {"both": "Both", "bundled": "The bundled ones", "own": "My own"}
    ).defaulting_to("both", because="the bundled factors and your own")
    factors = (
        Table(
            "Your own factors",
            OwnFactor,
            row_noun="factor",
            most_rows=200_000,
            bulk=True,
            hint="A CSV export from EPA's WebFIRE can be read as it is.",
        )
        .reading_agency_files(webfire.reshape)
        .optional()
    )
    codes = (
        Table(
            "Code descriptions",
            Code,
            row_noun="code",
            most_rows=50_000,
            bulk=True,
            hint="EPA's SCC table can be read as it is. It says which codes are retired.",
        )
        .reading_agency_files(scc_table.reshape)
        .optional()
    )

    @rule("library")
    def own_factors_are_given(self) -> str | None:
        if self.library == "own" and not self.factors:
            return "You have no factors of your own yet. Add some, or use the bundled ones."
        return None

    @cached_property
    def factor_library(self) -> FactorLibrary:
        own = [] if self.library == "bundled" else self.factors or []
        return FactorLibrary((it.as_factor() for it in own), with_bundled=self.library != "own")

    @cached_property
    def code_list(self) -> CodeList:
        return CodeList(it.as_entry() for it in self.codes or ())

    def note_unused_factors(self, sheet: Sheet) -> None:
        if self.library == "bundled" and self.factors:
            text = "Your own factors are not used, since you chose the bundled ones."
            sheet.note(_OWN_FACTORS_UNUSED, text)
