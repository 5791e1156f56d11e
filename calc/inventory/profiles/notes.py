"""What a reader of speciated figures must be told."""

from collections.abc import Iterable, Sequence

from calc import ff10_format
from calc.inventory.profiles.inputs import Speciation
from calc.inventory.profiles.matching import OTHER_POLLUTANT, Match, Unmatched
from calc.inventory.profiles.pollutant_codes import VOC
from calc.inventory.profiles.profile_library import bundled
from calc.inventory.profiles.splitting import PollutantTotal
from calc.inventory.support import ff10_notes
from calc.sheet import NOT_A_FRACTION, Sheet
from calc.sheet.display import counted, show_number
from calc.sheet.problems import quoted, some_of

_MOST_NAMED = 3
_ROUNDED_WHOLE = 101  # percent
_NEARLY_ONE = 0.9


def note_screening(sheet: Sheet) -> None:
    sheet.note(
        "screening-estimate",
        "This is a screening estimate. Never add it to totals from emission factors, or to the "
        "chemicals that an inventory already lists: they describe the same emissions.",
        warning=True,
    )


def note_unmatched(sheet: Sheet, unmatched: Sequence[Unmatched]) -> None:
    if unmatched:
        source, reason, _ = unmatched[0]
        text = (
            f"The results leave out {counted(len(unmatched), 'row')} of the sources, listed under "
            f"“Not split”. {'The first' if unmatched[1:] else 'It'} is {quoted(source.source)}. "
        )
        sheet.note("unmatched-sources", text + reason, warning=True)
    if others := [it.source.pollutant or "" for it in unmatched if it.is_another_pollutant]:
        text = f"{OTHER_POLLUTANT} That leaves out {_some(map(quoted, others))}."
        sheet.note("other-pollutants", text)


def note_totals(sheet: Sheet, matches: Sequence[Match]) -> None:
    assumed = (it for it in matches if not it.source.pollutant)
    if taken := _some(f"{it.total} for {quoted(it.source.source)}" for it in assumed):
        sheet.note("pollutant-assumed", f"A total that you did not name was taken as {taken}.")
    gases = [it for it in matches if it.total.is_gas]
    scaled = [it for it in gases if it.total.kind != it.profile.divides]
    if scaled:
        ratios = [it.profile.tog_to_voc or 1 for it in scaled]
        span = " to ".join(dict.fromkeys(map(show_number, (min(ratios), max(ratios)))))
        sheet.note(
            "voc-to-tog",
            "Total organic gas (TOG) is VOC plus exempt gases such as methane. For "
            f"{counted(len(scaled), 'source')}, the total was first put on its profile's basis "
            f"with the profile's TOG-to-VOC ratio ({span}). So the species from a VOC total can "
            "add up to more than that total.",
        )
    elif gases:
        text = "No TOG-to-VOC ratio was needed: each gas profile divides the total that was given."
        sheet.note("voc-to-tog", text)
    worked_out = (it for it in scaled if it.total.kind == VOC and not it.profile.stated_ratio)
    if codes := _some(it.profile.code for it in worked_out):
        text = f"No ratio is stated for {codes}, so it was worked out from the exempt species."
        sheet.note("ratio-derived", text)


def note_profiles(sheet: Sheet, matches: Sequence[Match]) -> None:
    used = dict.fromkeys(it.profile for it in matches)
    if codes := _some(it.code for it in used if bundled().get(it.code, it) is not it):
        sheet.note("profile-replaced", f"Your {codes} replaced the built-in profile of that code.")
    if codes := _some(it.code for it in used if it.percent > _ROUNDED_WHOLE):
        text = f"The shares in {codes} add up to over 100%. Check for a slip, or for overlap."
        sheet.note("profile-over-100", text, warning=True)
    borrowed = (it.source for it in matches if it.assigned.is_default)
    if names := _some(quoted(it.source) for it in borrowed):
        text = f"A default profile, which takes no account of the SCC, was used for {names}."
        sheet.note("default-profile", text, warning=True)


def check_shares(sheet: Sheet, inputs: Speciation, matches: Sequence[Match]) -> None:
    """Doubt a profile of the user's whose percentages look like fractions."""
    for profile in dict.fromkeys(it.profile for it in matches):
        # A profile of particles may rightly list only its trace metals.
        least = 0 if profile.is_gas else _NEARLY_ONE
        like_fractions = len(profile.shares) > 1 and least < profile.percent <= _ROUNDED_WHOLE / 100
        if like_fractions and inputs.species:
            first = inputs.species.look_up(profile.code)[0]
            text = f"The shares in {profile.code} add up to only {show_number(profile.percent)} %."
            sheet.doubt(first, "percent", f"{text} {NOT_A_FRACTION}")


def note_pollutants(sheet: Sheet, pollutants: Sequence[PollutantTotal]) -> None:
    if names := _some(quoted(it.name) for it in pollutants if not it.cas):
        text = f"Species without one CAS number of their own are kept by name: {names}."
        sheet.note("kept-by-name", text)
    if pollutants:
        text = "A chemical that a profile does not list may still be emitted."
        sheet.note("not-in-profile", text)


def note_ff10(sheet: Sheet, year: int | None, matches: Sequence[Match]) -> None:
    sources = [it.source for it in matches]
    if ff10_notes.file_is_wanted(year, sources):
        ff10_notes.note_sources(sheet, sources)
        used = dict.fromkeys(it.profile for it in matches)
        ff10_format.note_left_out(
            sheet, (it.cas or it.name for each in used for it, _ in each.shares)
        )


def _some(names: Iterable[str]) -> str:
    return some_of(dict.fromkeys(names), _MOST_NAMED)
