"""What a reader of speciated figures must be told."""

from collections.abc import Iterable, Sequence

from calc import ff10_format
from calc.inventory.profiles.inputs import Speciation
from calc.inventory.profiles.matching import OTHER_POLLUTANT, Match, Unmatched
from calc.inventory.profiles.pollutant_codes import VOC
from calc.inventory.profiles.profile_library import bundled
from calc.inventory.profiles.splitting import PollutantTotal
from calc.inventory.support import ff10_notes
from calc.inventory.support.outputs import UNMATCHED_SOURCES
from calc.sheet import NOT_A_FRACTION, NoteKind, Sheet
from calc.sheet.display import counted, show_number
from calc.sheet.problems import quoted, some_of

_SCREENING_ESTIMATE = NoteKind.warning(
    "screening-estimate",
    "Speciation is a screening estimate, and must not be added to other estimates.",
)
_OTHER_POLLUTANTS = NoteKind.remark(
    "other-pollutants", "Totals of pollutants that no profile divides are left out."
)
_POLLUTANT_ASSUMED = NoteKind.remark(
    "pollutant-assumed", "A total with no pollutant was taken as the one that its profile divides."
)
_VOC_TO_TOG = NoteKind.remark(
    "voc-to-tog", "Whether a gas total was converted to its profile's basis."
)
_RATIO_DERIVED = NoteKind.remark(
    "ratio-derived", "A profile's TOG-to-VOC ratio was worked out from its exempt species."
)
_PROFILE_REPLACED = NoteKind.remark(
    "profile-replaced", "Your profile replaced the built-in one of the same code."
)
_PROFILE_OVER_100 = NoteKind.warning("profile-over-100", "A profile's shares add up to over 100%.")
_DEFAULT_PROFILE = NoteKind.provisional(
    "default-profile",
    "A default profile was used, which takes no account of the SCC. Assign one that does.",
)
_KEPT_BY_NAME = NoteKind.remark(
    "kept-by-name", "Species with no CAS number of their own are kept by name."
)
_NOT_IN_PROFILE = NoteKind.remark(
    "not-in-profile", "A chemical that a profile does not list may still be emitted."
)

_MOST_NAMED = 3
_ROUNDED_WHOLE = 101  # percent
_NEARLY_ONE = 0.9


def note_screening(sheet: Sheet) -> None:
    sheet.note(
        _SCREENING_ESTIMATE,
        "This is a screening estimate. Never add it to totals from emission factors, or to the "
        "chemicals that an inventory already lists: they describe the same emissions.",
    )


def note_unmatched(sheet: Sheet, unmatched: Sequence[Unmatched]) -> None:
    if unmatched:
        source, reason, _ = unmatched[0]
        text = (
            f"The results leave out {counted(len(unmatched), 'row')} of the sources, listed under "
            f"“Not split”. {'The first' if unmatched[1:] else 'It'} is {quoted(source.source)}. "
        )
        sheet.note(UNMATCHED_SOURCES, text + reason)
    if others := [it.source.pollutant or "" for it in unmatched if it.is_another_pollutant]:
        text = f"{OTHER_POLLUTANT} That leaves out {_some(map(quoted, others))}."
        sheet.note(_OTHER_POLLUTANTS, text)


def note_totals(sheet: Sheet, matches: Sequence[Match]) -> None:
    assumed = (it for it in matches if not it.source.pollutant)
    if taken := _some(f"{it.total} for {quoted(it.source.source)}" for it in assumed):
        sheet.note(_POLLUTANT_ASSUMED, f"A total that you did not name was taken as {taken}.")
    gases = [it for it in matches if it.total.is_gas]
    scaled = [it for it in gases if it.total.kind != it.profile.divides]
    if scaled:
        ratios = [it.profile.tog_to_voc or 1 for it in scaled]
        span = " to ".join(dict.fromkeys(map(show_number, (min(ratios), max(ratios)))))
        sheet.note(
            _VOC_TO_TOG,
            "Total organic gas (TOG) is VOC plus exempt gases such as methane. For "
            f"{counted(len(scaled), 'source')}, the total was first put on its profile's basis "
            f"with the profile's TOG-to-VOC ratio ({span}). So the species from a VOC total can "
            "add up to more than that total.",
        )
    elif gases:
        text = "No TOG-to-VOC ratio was needed: each gas profile divides the total that was given."
        sheet.note(_VOC_TO_TOG, text)
    worked_out = (it for it in scaled if it.total.kind == VOC and not it.profile.stated_ratio)
    if codes := _some(it.profile.code for it in worked_out):
        text = f"No ratio is stated for {codes}, so it was worked out from the exempt species."
        sheet.note(_RATIO_DERIVED, text)


def note_profiles(sheet: Sheet, matches: Sequence[Match]) -> None:
    used = dict.fromkeys(it.profile for it in matches)
    if codes := _some(it.code for it in used if bundled().get(it.code, it) is not it):
        sheet.note(_PROFILE_REPLACED, f"Your {codes} replaced the built-in profile of that code.")
    if codes := _some(it.code for it in used if it.percent > _ROUNDED_WHOLE):
        text = f"The shares in {codes} add up to over 100%. Check for a slip, or for overlap."
        sheet.note(_PROFILE_OVER_100, text)
    borrowed = (it.source for it in matches if it.assigned.is_default)
    if names := _some(quoted(it.source) for it in borrowed):
        text = f"A default profile, which takes no account of the SCC, was used for {names}."
        sheet.note(_DEFAULT_PROFILE, text)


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
        sheet.note(_KEPT_BY_NAME, text)
    if pollutants:
        text = "A chemical that a profile does not list may still be emitted."
        sheet.note(_NOT_IN_PROFILE, text)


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
