"""The guidance documents: what each is, what standing it has, and where it needs correcting."""

from functools import cache
from typing import NamedTuple

from calc.sheet.data_files import DataError, Entry, check_keys, read_data
from calc.sheet.problems import suggestion

IN_FORCE = "In force"

_DESCRIPTION = {"name", "title", "standing", "current_rules"}
_LABELS = {"rule", "status", "date"}
_SCREENING_AID = "Downwind is not the agency, and a result here is a screening aid."


class Section(NamedTuple):
    title: str
    published: bool = True
    """False while Downwind has no page for it; its index then says so."""


class Source(NamedTuple):
    """A guidance document or a rule, in one of its editions."""

    id: str
    edition: str
    """The edition's id, which saved answers hold. It never changes."""
    name: str
    """A short name, such as "Idaho DEQ, 1992"."""
    rule: str
    """What a verdict calls it, with its year, such as "Idaho's 1992 draft policy"."""
    status: str
    """Its standing in a word or two, such as "Draft". A rule that binds today has `IN_FORCE`."""
    date: str
    title: str
    standing: str
    current_rules: str
    sections: dict[str, Section]

    @property
    def notice(self) -> str:
        """What every page and report says about how far to rely on it."""
        return f"{self.standing} {self.current_rules} {_SCREENING_AID}"


class Erratum(NamedTuple):
    """A misprint, a damaged passage, or a judgement where the source is silent."""

    title: str
    where: str
    printed: str
    used: str
    why: str
    edition: str = ""
    """The edition that it is true of, where a source has several and they differ."""


def source(subject: str, edition: str = "") -> Source:
    """One edition of the document in `calc/SUBJECT/source.toml`: the newest, unless named."""
    known = editions(subject)
    if edition and edition not in known:
        raise DataError(f"{subject} has no edition {edition}. {suggestion(edition, known)}")
    return known[edition or next(reversed(known))]


@cache
def editions(subject: str) -> dict[str, Source]:
    """Each edition by its id, oldest first. The top of the file describes the first."""
    module = f"calc.{subject}.source"
    data = read_data(module)
    check_keys(data, Entry(module), _DESCRIPTION | {"sections"}, {*_LABELS, "edition", "editions"})
    sections = {}
    for key, entry in data.pop("sections").items():
        check_keys(entry, Entry(module, ("sections", key)), {"title"}, {"published"})
        sections[key] = Section(**entry)
    later, first = data.pop("editions", {}), data.pop("edition", "original")
    for key, entry in later.items():
        where = Entry(module, ("editions", key))
        check_keys(entry, where, _DESCRIPTION | _LABELS, set())
        if key == first:
            raise where.fault("has the first edition's id. Give it one of its own.")
    described = {first: {"rule": data["name"], "status": "", "date": ""} | data} | later
    return {key: Source(subject, key, sections=sections, **it) for key, it in described.items()}


def editions_up_to(subject: str, edition: str) -> list[str]:
    """The ids of that edition and of those before it, oldest first."""
    ids = list(editions(subject))
    return ids[: ids.index(source(subject, edition).edition) + 1]


@cache
def errata(subject: str) -> dict[str, Erratum]:
    """The entries of `calc/SUBJECT/errata.toml`."""
    module = f"calc.{subject}.errata"
    entries = read_data(module)
    for key, entry in entries.items():
        check_keys(entry, Entry(module, (key,)), set(Erratum._fields) - {"edition"}, {"edition"})
    return {key: Erratum(**entry) for key, entry in entries.items()}
