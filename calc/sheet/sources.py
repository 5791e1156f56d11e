"""The guidance documents: what each is, what standing it has, and where it needs correcting."""

from functools import cache
from typing import NamedTuple

from calc.sheet.data_files import Entry, check_keys, read_data

_SCREENING_AID = "Downwind is not the agency, and a result here is a screening aid."


class Section(NamedTuple):
    title: str
    published: bool = True
    """False while Downwind has no page for it; its index then says so."""


class Source(NamedTuple):
    id: str
    name: str
    """A short name, such as "Idaho DEQ, 1992"."""
    rule: str
    """What a verdict calls it, with its year, such as "Idaho's 1992 draft policy"."""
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


@cache
def source(subject: str) -> Source:
    """The document described in `calc/SUBJECT/source.toml`."""
    module = f"calc.{subject}.source"
    data = read_data(module)
    check_keys(data, Entry(module), set(Source._fields) - {"id", "rule"}, {"rule"})
    data.setdefault("rule", data["name"])
    sections = {}
    for key, entry in data.pop("sections").items():
        check_keys(entry, Entry(module, ("sections", key)), {"title"}, {"published"})
        sections[key] = Section(**entry)
    return Source(subject, sections=sections, **data)


@cache
def errata(subject: str) -> dict[str, Erratum]:
    """The entries of `calc/SUBJECT/errata.toml`."""
    module = f"calc.{subject}.errata"
    entries = read_data(module)
    for key, entry in entries.items():
        check_keys(entry, Entry(module, (key,)), set(Erratum._fields), set())
    return {key: Erratum(**entry) for key, entry in entries.items()}
