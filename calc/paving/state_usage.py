"""Alternative method 2: divide the state's usage among its counties (section 5.1.2)."""

from collections import defaultdict
from collections.abc import Iterator
from math import fsum

from calc.paving.support import asphalt as fields
from calc.paving.support import county_inventory
from calc.paving.support.asphalt import (
    OUTLIER,
    AsphaltKind,
    AsphaltRow,
    WithDiluent,
    unusual_diluent,
)
from calc.paving.support.counties import WithSurrogate, county_table
from calc.paving.support.county_inventory import CountyEmissions, InventoryDetails
from calc.paving.support.evaporation import voc_without_densities
from calc.paving.support.outputs import ANNUAL_VOC
from calc.sheet import (
    PERCENT,
    Example,
    Heading,
    NoteKind,
    Objection,
    Quantity,
    Sheet,
    Stated,
    Table,
    Traced,
    Worksheet,
    total,
)

_SEVERAL_STATES = NoteKind.warning(
    "several-states", "Counties of several states share one state's usage."
)

_ROUNDING_OF_SHARES = 0.05  # lets 33.33 three times stand


class Share(AsphaltRow, WithDiluent):
    grade = fields.Grade().optional()
    asphalt = fields.Asphalt()
    rate = fields.Rate()
    share = Quantity("Share of the usage", "%", bounds=PERCENT).also_titled(
        "estimated % of total usage"
    )
    diluent = fields.diluent_field()
    more = Heading("Evaporation")
    evaporated = fields.evaporated_field()


class State(InventoryDetails):
    state_usage = fields.amount_field(
        "Cutback and emulsion used in the state", unit_required=True
    ).usually(at_least=20)
    mix = Table(
        "The mix",
        Share,
        row_noun="asphalt",
        most_rows=50,
        hint="From a telephone survey. The shares must add up to 100 %.",
    ).with_blank_workbook(
        "Asphalt paving telephone survey",
        "Department of transportation called:",
        "Contact and date:",
        "List each cutback and emulsified asphalt in use. The shares must add up to 100 %.",
        "For an ozone inventory, also ask in which months each is used.",
    )
    counties = county_table(
        WithSurrogate, "All of the state's, since they divide all of its usage."
    )

    def objections(self) -> Iterator[Objection]:
        counties = self.counties if "counties" in self.answers else []
        if counties and all(it.surrogate.known and it.surrogate.value == 0 for it in counties):
            yield Objection(
                counties[0], "surrogate", "Every surrogate is zero. Enter at least one."
            )
        shares = fsum(it.share.value for it in self.mix)
        if abs(shares - 100) > _ROUNDING_OF_SHARES:
            message = (
                f"The shares add up to {shares:.6g} %. Change one or add a row, to make 100 %."
            )
            yield Objection(self.mix[-1], "share", message)


def calculate(sheet: Sheet, state: State) -> None:
    def voc(sheet: Sheet, row: Share) -> Traced:
        sheet.part(row.row_title, "Section 5.1.2, and Equations 17.5-1 and 17.5-3")
        tons = sheet.line("U", "Its usage", state.state_usage * row.share / 100, "ton")
        if why := unusual_diluent(row.kind, row.diluent):
            sheet.note(OUTLIER, f"{row.row_title} has {why}. Check it.")
        return voc_without_densities(sheet, row.kind, tons, row.diluent, row.evaporated)

    parts: dict[AsphaltKind, list[Traced]] = defaultdict(list)
    for row, each in zip(state.mix, sheet.for_each(state.mix, voc), strict=True):
        parts[row.kind].append(each)
    by_kind = {kind: total(it) for kind, it in parts.items()}

    sheet.part("Allocation", "Section 3.3.3: a county's share is its surrogate over this sum")
    whole = fsum(it.surrogate.value for it in state.counties)
    sheet.line(
        "S", "Surrogate in all counties", Stated(whole, "", f"The sum over {len(state.counties):,}")
    )
    counties = [
        CountyEmissions(
            county.place,
            {kind: voc.value * county.surrogate.value / whole for kind, voc in by_kind.items()},
        )
        for county in state.counties
    ]
    if len(states := {it.state for it in state.counties if it.state}) > 1:
        text = f"The counties are in {len(states)} states, which all share that usage."
        sheet.note(_SEVERAL_STATES, text)
    county_inventory.publish(sheet, state, "State usage", by_kind, counties)


WORKSHEET = Worksheet(
    "paving-state-usage",
    title="Paving emissions from state usage",
    summary="VOC and HAPs by county, from the state's total and its mix of asphalts.",
    source="paving",
    inputs=State,
    calculate=calculate,
    gives=(ANNUAL_VOC,),
    results=county_inventory.RESULTS,
    tables=county_inventory.TABLES,
    example=Example(
        "The source prints no example, so these are invented. The surrogate is miles paved.",
        inputs={
            "state_usage": "4,000 ton",
            "mix": [
                {"grade": "MC-250", "share": "30 %", "diluent": "35 %"},
                {"grade": "CRS-2", "share": "70 %", "diluent": "3 %"},
            ],
            "counties": [
                {"county": "Ada", "fips": "16001", "surrogate": "120"},
                {"county": "Canyon", "fips": "16027", "surrogate": "60"},
                {"county": "Elmore", "fips": "16039", "surrogate": "20"},
            ],
            "year": "2023",
        },
        verdict=None,
        # 2,400,000 lb × 20 % + 5,600,000 lb × 3 %
        results={"voc": 648_000, "hap_total": 100_320},
    ),
)
