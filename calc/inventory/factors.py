"""Estimate each source's toxics from emission factors, as section 4.2 describes."""

from collections.abc import Iterator
from math import fsum

from calc.inventory.estimating import cautions, emission_tables, source_review, totals
from calc.inventory.estimating.doubts import check_own_estimates
from calc.inventory.estimating.estimates import Estimate, by_selection, estimate_all
from calc.inventory.estimating.inputs import Inventory
from calc.inventory.estimating.working import write_working
from calc.inventory.support.outputs import SOURCE_CODE, YearlyEmission, give_estimates
from calc.outputs import EMISSIONS
from calc.sheet import (
    Example,
    LinkedAnswers,
    LinkedRow,
    NoteKind,
    Result,
    Sheet,
    Stated,
    Take,
    Traced,
    Worksheet,
)

_TOTALS_MAY_OVERLAP = NoteKind.remark(
    "totals-may-overlap", "A total counts a family of pollutants and its members twice."
)

_MOST_SOURCES_TRACED = 3


def calculate(sheet: Sheet, inventory: Inventory) -> None:
    estimates = estimate_all(inventory)
    if not estimates:
        return
    inventory.note_unused_factors(sheet)
    reviewed = source_review.under_review(sheet, inventory, estimates)
    for index in sorted({*range(len(estimates))[:_MOST_SOURCES_TRACED], reviewed}):
        write_working(sheet, estimates[index])
    # A total that leaves out a half-filled source could pass for the whole inventory's.
    if len(estimates) == len(inventory.sources):
        source_review.write_review(sheet, inventory, estimates, reviewed)
        _publish(sheet, inventory, estimates)
        check_own_estimates(sheet, inventory, estimates)
        give_estimates(sheet, "Emission factors", _yearly(estimates))


def _source_with(scc: str) -> LinkedAnswers:
    return LinkedAnswers(tables={"sources": [LinkedRow({"source": f"SCC {scc}", "scc": scc})]})


def _yearly(estimates: list[Estimate]) -> Iterator[YearlyEmission]:
    for each in estimates:
        for item, kilograms in zip(each.selection.items, each.kilograms, strict=True):
            yield YearlyEmission(each.source, each.name, item.pollutant, item.cas, kilograms)


def _publish(sheet: Sheet, inventory: Inventory, estimates: list[Estimate]) -> None:
    selections = by_selection(estimates)
    sheet.rows("emissions", emission_tables.emission_rows(estimates))
    sheet.rows("not_estimated", emission_tables.gap_rows(estimates))
    cautions.write_cautions(sheet, estimates, selections, inventory.code_list)
    totals.write_totals(sheet, estimates, selections, inventory.code_list)

    estimated = [it.total for it in estimates if it.selection.items]
    sheet.result("sources_estimated", Traced(len(estimated)))
    sheet.result("sources_unmatched", Traced(len(estimates) - len(estimated)))
    if estimated:  # with nothing estimated, a total of zero would say that nothing is emitted
        sheet.part("All sources", "Section 4.2")
        whole = Stated(fsum(estimated), "kg", "The sum of the table of emissions")
        sheet.line("", "Total estimated", whole, result="total")
        text = (
            "Totals add every row. Where the factors list both a family, such as chlorophenols, "
            "and its members, those count twice."
        )
        sheet.note(_TOTALS_MAY_OVERLAP, text)
        cautions.note_ff10(sheet, inventory.year, estimates)
        sheet.inventory(inventory.year, lambda: totals.emissions(estimates))


WORKSHEET = Worksheet(
    "inventory-factors",
    title="Emissions from factors",
    summary="Each source's toxic emissions from its activity, for one plant or a whole province.",
    source="inventory",
    inputs=Inventory,
    calculate=calculate,
    gives=(EMISSIONS,),
    takes=(Take(SOURCE_CODE, "Estimate this source's emissions", _source_with, several=True),),
    results={
        "total": Result("Total estimated", "kg"),
        "sources_estimated": Result("Sources with an estimate", ""),
        "sources_unmatched": Result("Sources with none", ""),
        "under_review": Result("Under review"),
        "eight_digit_factors": Result("Its factors, full code", ""),
        "six_digit_factors": Result("Its factors, six digits", ""),
    },
    tables={
        "emissions": emission_tables.EMISSIONS,
        "unmatched": cautions.UNMATCHED,
        "not_estimated": emission_tables.NOT_ESTIMATED,
        "replicates": source_review.REPLICATES,
        **totals.TABLES,
    },
    example=Example(
        "A made-up company runs a drum mix asphalt plant, a roofing saturator and a quarry. "
        "It has measured the plant's benzene.",
        inputs={
            "sources": [
                {
                    "source": "Drum plant",
                    "scc": "3-05-002-05",
                    "activity": "200000 ton",
                    "pm_control": "99 %",
                    "fips": "16001",
                },
                {
                    "source": "Saturator",
                    "scc": "30500103",
                    "activity": "50000 ton",
                    "pm_control": "90 %",
                    "fips": "16001",
                },
                {"source": "Quarry", "scc": "30502001", "activity": "400000 ton", "fips": "16001"},
            ],
            "year": "2024",
            "estimates": [{"source": "Drum plant", "cas": "71-43-2", "emissions": "12 kg"}],
        },
        verdict=None,
        # 200,000 × 7.18e-5 lb, as it stands, and 50,000 × 6.6e-4 × 0.1 lb are 17.66 lb. Add 12 kg.
        results={"total": 20.01044, "sources_estimated": 2, "sources_unmatched": 1},
    ),
)
