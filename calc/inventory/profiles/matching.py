"""Give each source a profile that suits its total, or the reason that it has none."""

from collections import defaultdict
from typing import NamedTuple

from calc.inventory.profiles.assignments import Assigned, Assignments
from calc.inventory.profiles.inputs import (
    ANY_SIZE,
    DIVIDES,
    SPLIT,
    Speciation,
    SpeciationSource,
)
from calc.inventory.profiles.pollutant_codes import (
    GASES,
    NMOG,
    PARTICLES,
    PM,
    TOG,
    VOC,
    Total,
    total_named,
)
from calc.inventory.profiles.profile_library import Profile, ProfileLibrary, bundled_by_scc
from calc.sheet.problems import all_of
from calc.sheet.progress import with_progress

OTHER_POLLUTANT = f"Only {all_of(SPLIT)} are split."
_BLEND = "COMBO"


class Match(NamedTuple):
    source: SpeciationSource
    total: Total
    profile: Profile
    assigned: Assigned
    scale: float
    """Turns the total into what the profile's percentages are of."""

    @property
    def kilograms(self) -> float:
        """The mass that the profile's percentages apply to."""
        return self.source.emissions.value * self.scale


class Unmatched(NamedTuple):
    source: SpeciationSource
    reason: str
    is_another_pollutant: bool = False
    """No profile could split it, so there is nothing to mend."""


def match_sources(inputs: Speciation) -> tuple[list[Match], list[Unmatched]]:
    """The sources that have a profile, and those that have none."""
    library, assignments = ProfileLibrary(inputs), Assignments(inputs.assignments or ())
    sources = inputs.sources
    each = with_progress(sources, start=0.6) if len(sources) > 100 else sources
    found = _counted_once([_match(it, library, assignments) for it in each])
    return (
        [it for it in found if isinstance(it, Match)],
        [it for it in found if isinstance(it, Unmatched)],
    )


def _match(
    source: SpeciationSource, library: ProfileLibrary, assignments: Assignments
) -> Match | Unmatched:
    total = total_named(source.pollutant or "")
    if source.pollutant and total is None:
        return Unmatched(source, OTHER_POLLUTANT, is_another_pollutant=True)
    assigned = _assign(source, total, assignments)
    if isinstance(assigned, str):
        return Unmatched(source, assigned)
    profile = library.find(assigned.profiles[0])
    if isinstance(profile, str):
        return Unmatched(source, profile)
    total = total or _usual_total(profile)
    scale = _scale(total, profile)
    if isinstance(scale, str):
        return Unmatched(source, scale)
    return Match(source, total, profile, assigned, scale)


def _assign(
    source: SpeciationSource, total: Total | None, assignments: Assignments
) -> Assigned | str:
    if source.profile:
        return Assigned((source.profile,), "named")
    if total is None:
        return "Say what the total is, so that its SCC can find a profile."
    scc = source.scc or ""
    assigned = assignments.find(total, scc, source.fips or "", source.point)
    if assigned is None:
        if (bundled := bundled_by_scc().get(scc)) and bundled.is_gas == total.is_gas:
            return Assigned((bundled.code,), "SCC")
        return f"No profile is assigned to {total} from SCC {scc}. Name or assign one."
    if len(assigned.profiles) > 1:
        return f"It is assigned profiles {all_of(assigned.profiles)} alike. Name one."
    if assigned.profiles == (_BLEND,):
        return "It is assigned a blend of profiles. Give each part its own row and profile."
    return assigned


def _usual_total(profile: Profile) -> Total:
    if profile.is_gas:
        return Total(VOC)  # what inventories report, and it gives more of each species than TOG
    return Total(PM if profile.divides == ANY_SIZE else profile.divides)


def _scale(total: Total, profile: Profile) -> float | str:
    if total.kind == profile.divides or (profile.divides == ANY_SIZE and not total.is_gas):
        return 1.0
    divides = f"Profile {profile.code} is for {_in_a_sentence(profile.divides)}"
    if not (total.is_gas and profile.is_gas) or (total.kind, profile.divides) == (TOG, NMOG):
        return f"{divides}, and this is {total.kind}. Give a total and a profile that agree."
    if profile.tog_to_voc is None:
        return f"{divides}, and has no TOG-to-VOC ratio. Add the ratio, or name another profile."
    return profile.tog_to_voc if total.kind == VOC else 1 / profile.tog_to_voc


def _in_a_sentence(divides: str) -> str:
    label = DIVIDES[divides]
    return label if label[1].isupper() else label[0].lower() + label[1:]


def _counted_once(found: list[Match | Unmatched]) -> list[Match | Unmatched]:
    """The same list, with only the widest of a source's overlapping totals left matched.

    A source's PM10 includes its PM2.5, and its TOG includes its VOC.
    """
    kinds: dict[tuple[object, ...], set[str]] = defaultdict(set)
    for entry in found:
        if isinstance(entry, Match):
            kinds[_emission(entry.source, entry.total)].add(entry.total.kind)

    def settled(entry: Match | Unmatched) -> Match | Unmatched:
        total = (
            entry.total if isinstance(entry, Match) else total_named(entry.source.pollutant or "")
        )
        if total is None or not (matched := kinds.get(_emission(entry.source, total))):
            return entry
        widest = min(matched, key=(*GASES, *PARTICLES).index)
        if total.kind == widest:
            return entry
        return Unmatched(
            entry.source, f"Its {widest} was split instead. Splitting both would count twice."
        )

    return [settled(it) for it in found]


def _emission(source: SpeciationSource, total: Total) -> tuple[object, ...]:
    return source.source.casefold(), source.scc, source.fips, source.point, total.mode, total.is_gas
