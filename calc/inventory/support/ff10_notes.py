"""What SMOKE would make of the sources in an FF10 file, said before the file is downloaded."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Protocol

from calc import ff10_format
from calc.sheet import NoteKind, Sheet
from calc.sheet.outcome import Release
from calc.sheet.problems import quoted, some_of

_NO_POSITION = NoteKind.warning(
    "ff10-no-position", "A point source has no latitude and longitude, so SMOKE stops at it."
)
_NO_STACK = NoteKind.warning("ff10-no-stack", "A point source lacks some of its stack's figures.")
_STACKS_DIFFER = NoteKind.warning(
    "ff10-stacks-differ", "Sources with the same ids are summed, although their stacks differ."
)
_NO_FACILITY = NoteKind.warning(
    "ff10-no-facility", "A source with no facility id is not filed as a point."
)
_SHORT_SCC = NoteKind.warning("ff10-short-scc", "A six-digit SCC is filed with 00 added.")
_LONG_ID = NoteKind.warning("ff10-long-id", "An id is longer than SMOKE reads.")
_ID_CHANGED = NoteKind.warning("ff10-id-changed", "An id was changed so that SMOKE can read it.")

_LONGEST_ID = 15  # bytes; later versions of SMOKE read 20
_WARNINGS = {
    _NO_POSITION: "SMOKE stops at a point source without a latitude and longitude. For the "
    "FF10 file, enter both for {}.",
    _NO_STACK: "The FF10 file lacks the stack's height, diameter, temperature or velocity "
    "for {}. SMOKE will use its defaults for what is missing.",
    _STACKS_DIFFER: "The position or stack of {} is not in the FF10 file, since an earlier "
    "source has the same ids and SCC and the two are summed. Give each its own release point id.",
    _NO_FACILITY: "The position and stack of {} are not in the FF10 file. Enter a facility "
    "id and a unit id to make a point source.",
    _SHORT_SCC: "SMOKE needs an SCC of eight digits or more, so the FF10 file adds 00 to the "
    "code for {}. Enter the full code if you have it.",
    _LONG_ID: "SMOKE reads only the first 15 or 20 characters of an id, by its version, and "
    "could take two sources for one. For the FF10 file, shorten the ids of {}.",
    _ID_CHANGED: "The FF10 file changes an id of {}, since SMOKE or a spreadsheet would "
    "misread it. Use letters, digits and hyphens.",
}


class Ff10Source(Protocol):
    @property
    def source(self) -> str: ...
    @property
    def fips(self) -> str | None: ...
    @property
    def scc(self) -> str | None: ...
    @property
    def point(self) -> tuple[str, ...]: ...
    @property
    def release(self) -> Release | None: ...


def file_is_wanted(year: int | None, sources: Sequence[Ff10Source]) -> bool:
    """Whether the user has entered the year and the codes that an FF10 file needs.

    Someone who has not entered what the file needs has no use for notes about it.
    """
    return year is not None and all(it.fips and it.scc for it in sources)


def note_sources(sheet: Sheet, sources: Sequence[Ff10Source]) -> None:
    names: dict[NoteKind, dict[str, None]] = defaultdict(dict)
    for kind, source in _troubles(sources):
        names[kind][source.source] = None
    for kind, text in _WARNINGS.items():
        if kind in names:
            named = some_of(names[kind], ff10_format.MOST_NAMED, quoted)
            sheet.note(kind, text.format(named))


def _troubles(sources: Sequence[Ff10Source]) -> Iterator[tuple[NoteKind, Ff10Source]]:
    releases: dict[tuple[str | None, ...], Release | None] = {}
    for source in sources:
        scc, point, release = source.scc or "", source.point, source.release
        if len(scc) < ff10_format.SHORTEST_SCC:
            yield _SHORT_SCC, source
        if not point:
            if release:
                yield _NO_FACILITY, source
            continue
        written = tuple(map(ff10_format.readable, point))
        if written != point:
            yield _ID_CHANGED, source
        if any(len(it.encode()) > _LONGEST_ID for it in written):
            yield _LONG_ID, source
        first = releases.setdefault((source.fips, ff10_format.full_scc(scc), *written), release)
        if release and release != first:
            yield _STACKS_DIFFER, source
        if not first or first.latitude is None or first.longitude is None:
            yield _NO_POSITION, source
        if not first or not (first.is_fugitive or _has_a_stack(first)):
            yield _NO_STACK, source


def _has_a_stack(release: Release) -> bool:
    """Whether the stack's height, diameter, temperature and velocity are all given.

    SMOKE takes zero or less for missing, even as a temperature.
    """
    figures = (release.height, release.diameter, release.temperature, release.velocity)
    return all(it is not None and it > 0 for it in figures)
