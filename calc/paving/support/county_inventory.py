"""What the four methods end with: VOC by county and code, its HAPs, a chart and FF10 records."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from math import fsum
from typing import NamedTuple

from calc import ff10_format
from calc.chemicals.registry import Chemical
from calc.paving.data_quality import published_score
from calc.paving.support.asphalt import CUTBACK, POUNDS_PER_TON, AsphaltKind
from calc.paving.support.counties import Place
from calc.paving.support.haps import check_shares, ingredient_table, shares_in
from calc.paving.support.outputs import give_annual
from calc.sheet import (
    Bar,
    BarChart,
    Emission,
    Heading,
    Inputs,
    NoteKind,
    Result,
    ResultTable,
    Sheet,
    Text,
    Traced,
    Year,
    show,
    total,
)
from calc.sheet.cited_tables import cited_table

_OWN_HAPS_ONLY = NoteKind.warning(
    "own-haps-only", "Only your own HAPs count for an asphalt, and none from EPA's profile."
)
_NO_HAP_PROFILE = NoteKind.remark(
    "no-hap-profile", "No HAPs are counted for an asphalt that has no profile."
)

_SCC = {
    asphalt.lower(): code
    for asphalt, solvent, code in cited_table("calc.paving.source_codes").rows
    if solvent == "All types"
}
_MOST_BARS = 15
_PLACE = {"county": Result("County"), "state": Result("State"), "fips": Result("FIPS")}

RESULTS = {
    "voc": Result("VOC", "lb"),
    "voc_tons": Result("VOC in short tons", "ton"),
    "hap_total": Result("HAPs within it", "lb"),
    "dars_score": Result("The method's DARS score", ""),
}
TABLES = {
    "by_county": ResultTable(
        "By county",
        _PLACE | {"voc": Result("VOC", "lb"), "hap": Result("HAPs", "lb"), "basis": Result("From")},
        hides_blank_columns=True,
    ),
    "by_county_and_scc": ResultTable(
        "By county and source code",
        _PLACE | {"scc": Result("SCC"), "asphalt": Result("Asphalt"), "voc": Result("VOC", "lb")},
        hides_blank_columns=True,
    ),
    "by_hap": ResultTable(
        "By hazardous air pollutant",
        {
            "pollutant": Result("Pollutant"),
            "cas": Result("CAS"),
            "emissions": Result("Emissions", "lb"),
        },
    ),
}


class InventoryDetails(Inputs):
    haps = ingredient_table().optional()
    for_the_record = Heading("For the record", "These do not affect the result.")
    year = Year("Inventory year", hint="An FF10 file needs it.").optional()
    agency = Text("Agency").optional()
    preparer = Text("Prepared by").optional()


class CountyEmissions(NamedTuple):
    place: Place
    pounds: Mapping[AsphaltKind, float]
    basis: str | None = None

    @property
    def voc(self) -> float:
        return fsum(self.pounds.values())


def publish(
    sheet: Sheet,
    details: InventoryDetails,
    method: str,
    by_kind: Mapping[AsphaltKind, Traced],
    counties: list[CountyEmissions],
) -> None:
    """Write the totals, HAPs, tables and chart that every method ends with.

    `by_kind` is the whole area's VOC in pounds, which `counties` divide among them.
    """
    sheet.part("The inventory area", "Section 4.5.1")
    voc = sheet.line("VOC", "All VOC", total(by_kind.values()), "lb", result="voc")
    sheet.line("", "In short tons", voc / POUNDS_PER_TON, "ton", result="voc_tons")
    shares = {kind: shares_in(kind, details.haps or ()) for kind in by_kind}
    for kind in by_kind:
        check_shares(sheet, kind, details.haps or ())
    for kind in (it for it in by_kind if it.asphalt == CUTBACK):
        if any(it.covers(kind) for it in details.haps or ()):
            text = f"For {kind}, only your own HAPs count, and none from EPA's profile."
            sheet.note(_OWN_HAPS_ONLY, text)
    _speciate(sheet, by_kind, shares)
    sheet.part("Data quality", "Tables 17.6-1 to 17.6-4")
    sheet.line("", "DARS score", published_score(method), "", result="dars_score")

    fractions = {
        kind: {hap: it.value / 100 for hap, it in each.items()} for kind, each in shares.items()
    }
    _tabulate(sheet, counties, {kind: fsum(it.values()) for kind, it in fractions.items()})
    _chart(sheet, counties, voc)
    sheet.inventory(details.year, lambda: _emissions(counties, fractions))
    if details.year is not None:
        ff10_format.note_left_out(
            sheet, (it.cas or it.name for each in shares.values() for it in each)
        )
    give_annual(sheet, voc)


def _speciate(
    sheet: Sheet,
    by_kind: Mapping[AsphaltKind, Traced],
    shares: Mapping[AsphaltKind, Mapping[Chemical, Traced]],
) -> None:
    sheet.part("Hazardous air pollutants", "Equation 17.4-8, with Table 17.5-3 or your own shares")
    parts: dict[Chemical, list[Traced]] = defaultdict(list)
    for kind, voc in by_kind.items():
        for hap, share in shares[kind].items():
            parts[hap].append(voc * share / 100)
        if not shares[kind] and voc.value > 0:
            text = (
                f"No HAPs are counted for {kind}, which has no profile. Add its safety data sheet."
            )
            sheet.note(_NO_HAP_PROFILE, text)
    lines = [sheet.line("", hap.name, total(it), "lb") for hap, it in parts.items()]
    for hap, line in zip(parts, lines, strict=True):
        sheet.row("by_hap", pollutant=hap.name, cas=hap.cas or None, emissions=line)
    sheet.line("", "All HAPs", total(lines or [Traced(0)]), "lb", result="hap_total")


def _tabulate(
    sheet: Sheet, counties: list[CountyEmissions], hazardous: Mapping[AsphaltKind, float]
) -> None:
    by_county, by_code = [], []
    for county in counties:
        hap = fsum(pounds * hazardous[kind] for kind, pounds in county.pounds.items())
        by_county.append((*county.place, county.voc, hap, county.basis))
        for asphalt, code in _SCC.items():
            if parts := [it for kind, it in county.pounds.items() if kind.asphalt == asphalt]:
                by_code.append((*county.place, code, asphalt, fsum(parts)))
    sheet.rows("by_county", by_county)
    sheet.rows("by_county_and_scc", by_code)


def _chart(sheet: Sheet, counties: list[CountyEmissions], voc: Traced) -> None:
    if len(counties) < 2 or voc.value == 0:
        return
    largest = sorted(counties, key=lambda county: -county.voc)[:_MOST_BARS]
    one_state = len({it.place.state for it in counties}) == 1
    bars = [
        Bar.of(it.place.county if one_state else it.place.full_name, it.voc, "lb") for it in largest
    ]
    share = show(Traced(round(100 * bars[0].value / voc.value, 1), "%"))
    summary = f"{bars[0].label} emits the most: {bars[0].text}, or {share} of the total."
    if len(counties) > len(bars):
        summary += f" These are the {len(bars)} largest of {len(counties):,} counties."
    sheet.chart(BarChart("VOC by county", summary, bars))


def _emissions(
    counties: list[CountyEmissions], fractions: Mapping[AsphaltKind, Mapping[Chemical, float]]
) -> Iterator[Emission]:
    for place, by_kind, _ in counties:
        for kind, pounds in by_kind.items():
            tons = pounds / POUNDS_PER_TON.value
            voc = Emission(place.full_name, place.fips, _SCC[kind.asphalt], "VOC", tons)
            yield voc
            for hap, fraction in fractions[kind].items():
                yield voc._replace(pollutant=hap.cas or hap.name, tons=tons * fraction)
