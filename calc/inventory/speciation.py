"""Split totals of VOC or particulate matter into chemicals, by profile (section 2.1)."""

from collections.abc import Iterator, Sequence
from math import fsum

from calc.inventory.profiles import notes, splitting
from calc.inventory.profiles.inputs import Speciation
from calc.inventory.profiles.matching import Match, Unmatched, match_sources
from calc.inventory.profiles.pollutant_codes import PM, VOC
from calc.inventory.profiles.splitting import PollutantTotal
from calc.inventory.support.outputs import YearlyEmission, give_estimates
from calc.outputs import EMISSIONS
from calc.sheet import (
    Bar,
    BarChart,
    Example,
    Result,
    ResultTable,
    Sheet,
    Stated,
    Traced,
    Worksheet,
)
from calc.sheet.display import shortened

_MOST_WORKED = 5
_MOST_BARS = 10
_LONGEST_LABEL = 40


def calculate(sheet: Sheet, inputs: Speciation) -> None:
    notes.note_screening(sheet)
    matches, unmatched = match_sources(inputs)
    unmatched.sort(key=lambda entry: entry.is_another_pollutant)  # first, those that can be mended
    pollutants = splitting.by_pollutant(matches)

    for match in matches[:_MOST_WORKED]:
        _show_working(sheet, match)
    if matches:  # with nothing split, a zero would pass for a finding
        sheet.result("hap_total", Traced(fsum(it.kilograms for it in pollutants if it.hap), "kg"))
        sheet.inventory(inputs.year, lambda: splitting.emissions(matches))
        _chart(sheet, pollutants)
    sheet.result("speciated", Traced(len(matches)))
    sheet.result("not_speciated", Traced(len(unmatched)))
    _tabulate(sheet, matches, unmatched, pollutants)

    notes.note_unmatched(sheet, unmatched)
    notes.note_totals(sheet, matches)
    notes.note_profiles(sheet, matches)
    notes.check_shares(sheet, inputs, matches)
    notes.note_pollutants(sheet, pollutants)
    notes.note_ff10(sheet, inputs.year, matches)
    give_estimates(sheet, "Speciation", _yearly(matches))


def _yearly(matches: list[Match]) -> Iterator[YearlyEmission]:
    for match in matches:
        for species, percent in match.profile.shares:
            kilograms = match.kilograms * percent / 100
            name = _usual_name(species.name)
            yield YearlyEmission(match.source, match.source.source, name, species.cas, kilograms)


def _show_working(sheet: Sheet, match: Match) -> None:
    """Write the arithmetic for one species: the largest HAP, if there is one.

    The other species differ only in their share.
    """
    source, total, profile = match.source, match.total, match.profile
    species, percent = max(profile.shares, key=lambda share: (bool(share[0].hap), share[1]))
    origin = f"Profile {profile.code}"
    sheet.part(f"{source.source}: one species worked out", "Section 2.1")
    with sheet.about(source.source):
        whole = sheet.line(total.kind if total.is_gas else PM, f"{total} emitted", source.emissions)
        if total.is_gas and total.kind != profile.divides:
            ratio = sheet.line("R", "TOG-to-VOC ratio", Stated(profile.tog_to_voc, "", origin))
            scaled = whole * ratio if total.kind == VOC else whole / ratio
            whole = sheet.line(profile.divides, "What the profile divides", scaled, "kg")
        share = sheet.line("F", f"Share of {species.name}", Stated(percent, "%", origin))
        sheet.line("E", species.name, whole * share / 100, "kg")


def _tabulate(
    sheet: Sheet, matches: list[Match], unmatched: list[Unmatched], pollutants: list[PollutantTotal]
) -> None:
    sheet.rows("emissions", splitting.species_rows(matches))
    sheet.rows("by_pollutant", pollutants)
    sheet.rows("by_source", [_matched_row(it) for it in matches])
    sheet.rows(
        "unmatched",
        [(it.source, it.pollutant, it.emissions.value, reason) for it, reason, _ in unmatched],
    )


def _matched_row(match: Match) -> tuple[str | float | None, ...]:
    source, total, profile, assigned, _ = match
    ratio = profile.tog_to_voc if total.is_gas and total.kind != profile.divides else None
    amount = source.emissions.value
    return (
        source.source,
        str(total),
        amount,
        profile.code,
        profile.name or None,
        assigned.match,
        ratio,
    )


def _chart(sheet: Sheet, pollutants: Sequence[PollutantTotal]) -> None:
    haps = [it for it in pollutants if it.hap]
    charted, noun = (haps, "hazardous air pollutants") if haps else (pollutants, "species")
    bars = [Bar.of(_label(it.name), it.kilograms, "kg") for it in charted[:_MOST_BARS]]
    if bars[0].value > 0:
        summary = f"The largest is {charted[0].name}, at {bars[0].text}."
        if len(charted) > len(bars):
            summary += f" These are the {len(bars)} largest of {len(charted):,}."
        sheet.chart(BarChart(f"The largest {noun}", summary, bars))


def _label(name: str) -> str:
    return shortened(_usual_name(name), _LONGEST_LABEL)


def _usual_name(name: str) -> str:
    return name.partition(" (or ")[0]  # without SPECIATE's synonyms


WORKSHEET = Worksheet(
    "inventory-speciation",
    title="Chemicals in a total",
    summary="A screening estimate of each chemical in a total of VOC or particulate matter.",
    source="inventory",
    inputs=Speciation,
    calculate=calculate,
    gives=(EMISSIONS,),
    results={
        "hap_total": Result("Known hazardous air pollutants (HAPs)", "kg"),
        "speciated": Result("Totals split", ""),
        "not_speciated": Result("Totals not split", ""),
    },
    tables={
        "emissions": ResultTable(
            "Screening estimate by source and species",
            {
                "source": Result("Source"),
                "pollutant": Result("Species"),
                "emissions": Result("Emissions", "kg"),
                "cas": Result("CAS"),
                "profile": Result("Profile"),
                "percent": Result("Share", "%"),
            },
        ),
        "by_pollutant": ResultTable(
            "Screening estimate by pollutant",
            {
                "pollutant": Result("Pollutant"),
                "emissions": Result("Emissions", "kg"),
                "hap": Result("HAP"),
                "cas": Result("CAS"),
            },
        ),
        "by_source": ResultTable(
            "Each source's profile",
            {
                "source": Result("Source"),
                "pollutant": Result("Total of"),
                "total": Result("Total", "kg"),
                "profile": Result("Profile"),
                "profile_name": Result("Name"),
                "match": Result("Found by"),
                "tog_to_voc": Result("TOG-to-VOC ratio", ""),
            },
            hides_blank_columns=True,
        ),
        "unmatched": ResultTable(
            "Not split",
            {
                "source": Result("Source"),
                "pollutant": Result("Total of"),
                "total": Result("Total", "kg"),
                "reason": Result("Why"),
            },
        ),
    },
    example=Example(
        "A made-up district burns prunings and slash. The profiles are the report's two.",
        inputs={
            "sources": [
                {
                    "source": "Prunings",
                    "emissions": "2,000 kg",
                    "pollutant": "VOC",
                    "profile": "0121",
                    "scc": "50100202",
                    "fips": "16001",
                },
                {
                    "source": "Slash",
                    "emissions": "50,000 kg",
                    "pollutant": "PM2.5",
                    "profile": "42301",
                    "scc": "50300201",
                    "fips": "16001",
                },
            ],
            "year": "2023",
        },
        verdict=None,
        # Hexane is 13.9% of 2,000 kg. Manganese and lead are 0.080% and 0.006% of 50,000 kg.
        results={"hap_total": 278 + 40 + 3, "speciated": 2, "not_speciated": 0},
    ),
)
