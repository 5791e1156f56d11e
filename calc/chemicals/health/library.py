"""The library of chemicals, and its look-up by name, CAS number or inventory code."""

from functools import cache, lru_cache
from typing import NamedTuple

from calc.chemicals import registry
from calc.chemicals.cas import check_digit_holds, hyphenated
from calc.chemicals.health.inventory_names import shorter_names
from calc.chemicals.ingredients import read_ingredient
from calc.chemicals.names import abbreviates, normalized, split_bracket, uninverted
from calc.chemicals.spellings import SpellingIndex
from calc.sheet.cited_tables import cited_table
from calc.sheet.data_files import DataError

MINNESOTA = "Minnesota"
EMERGENCY_LEVELS = ("AEGL-1", "AEGL-2", "ERPG-1", "ERPG-2")
HEM_ACUTE_BENCHMARKS = (*EMERGENCY_LEVELS, "Acute REL")
MINNESOTA_ACUTE = "Acute benchmark"
HEADINGS = (
    "Substance",
    "CAS number",
    "Unit risk",
    "Unit risk from",
    "Unit risk listed as",
    "Reference value",
    "Reference value from",
    "Reference value listed as",
    *HEM_ACUTE_BENCHMARKS,
    "Acute benchmarks listed as",
    "Minnesota acute",
    "Minnesota acute listed as",
    "Organs",
    "Acute organs",
    "Group",
    "HAP as",
    "Lists",
    "Codes",
    "Other names",
)

TOTAL_CHROMIUM = "7440-47-3"

_METALS = {
    *("Antimony", "Arsenic", "Beryllium", "Cadmium", "Chromium", "Cobalt", "Lead", "Manganese"),
    *("Mercury compounds", "Nickel", "Selenium"),
}
_SHORTLIST = 20
_LEAST_LIKENESS = 0.75


class HealthValue(NamedTuple):
    """A unit risk per µg/m³, or a concentration in µg/m³, and where it is from."""

    value: float
    library: str
    """HEM, RSL or Minnesota."""
    listed_as: str = ""
    """The library's name for the row, if that is another substance's or a whole group's."""
    remark: str = ""
    """Which acute benchmark it is, or that it was adjusted."""

    @property
    def citation(self) -> str:
        """The library and its date, such as `EPA HEM, 2025-05-06`."""
        publisher = "Minnesota PCA" if self.library == MINNESOTA else f"EPA {self.library}"
        return f"{publisher}, {date_of(self.library)}"

    @property
    def is_emergency_level(self) -> bool:
        """Whether it is set for a rare accident, and so far above a level for public health."""
        return self.remark in EMERGENCY_LEVELS

    @property
    def kind(self) -> str:
        """The remark, with an emergency level labelled as one."""
        return f"{self.remark}, an emergency level" if self.is_emergency_level else self.remark

    @property
    def origin(self) -> str:
        """The citation, with all else that a reviewer needs to find the value there."""
        listed_as = f"as “{self.listed_as}”" if self.listed_as else ""
        return ", ".join(filter(None, (self.citation, listed_as, self.kind)))


class Substance(NamedTuple):
    """A substance. It may have no health value at all."""

    name: str
    cas: str = ""
    """Hyphenated. Empty for a mixture or a group that has none."""
    unit_risk: HealthValue | None = None
    reference_value: HealthValue | None = None
    acute_benchmarks: tuple[HealthValue, ...] = ()
    organs: tuple[str, ...] = ()
    """Those that the reference value protects."""
    group: str = ""
    """The name of the substance that heads its compound group, such as Nickel."""
    lists: tuple[str, ...] = ()
    """Which of HEM, RSL, NEI, Washington and Minnesota name it."""
    codes: tuple[str, ...] = ()
    other_names: tuple[str, ...] = ()
    acute_organs: tuple[str, ...] = ()
    """Those that Minnesota's acute benchmark protects."""
    hap: str = ""
    """The entry of the Clean Air Act's section 112(b) that covers it. Empty if none does."""
    counts_under: tuple[str, ...] = ()
    """For one that the library lacks, the heads of the groups that its name shows."""

    @property
    def acute_benchmark(self) -> HealthValue | None:
        """The lowest one."""
        return min(self.acute_benchmarks, key=lambda benchmark: benchmark.value, default=None)

    @property
    def is_in_library(self) -> bool:
        return _by_key().get(_key(self.name)) is self

    @property
    def family(self) -> str:
        """The name of the outermost group that it is in, or else its own: Xylenes for m-xylene."""
        group = find(self.group) if self.group else None
        return group.family if group else mixture_of(self).name

    @property
    def is_metal_compound(self) -> bool:
        return self.group in _METALS

    @property
    def has_values(self) -> bool:
        return bool(self.unit_risk or self.reference_value or self.acute_benchmarks)


def date_of(library: str) -> str:
    return _dates()[library]


@cache
def all_substances() -> tuple[Substance, ...]:
    """Every substance, in the order of a chemical index."""
    return tuple(map(_substance, cited_table("calc.chemicals.health.substances").records()))


@lru_cache(maxsize=4096)
def find(text: str) -> Substance | None:
    """The substance with this name, CAS number or NEI code. It never guesses.

    >>> find("EtO").cas, find("Butadiene, 1,3-").cas, find("NH3").name, find("Benzeen")
    ('75-21-8', '106-99-0', 'Ammonia', None)
    """
    for spelling in (text, *shorter_names(text)):
        if found := _with_synonym(spelling):
            return found
    name, number = name_and_number(text)
    return _by_name_and_number(find(name) if name else None, _named(number)) if number else None


def name_and_number(text: str) -> tuple[str, str]:
    """The name and the valid CAS number in a text. Both are empty unless it has just one number.

    >>> name_and_number("n-Butyl acetate 123-86-4"), name_and_number("Pigment 77891")
    (('n-Butyl acetate', '123-86-4'), ('', ''))
    """
    name, numbers = read_ingredient(text)
    if len(numbers) != 1 or not check_digit_holds(number := numbers[0]):
        return "", ""
    # Beside a name, a run of digits is often some other code, and one in ten passes the check.
    is_a_bare_run = name and number.replace("-", "") in text and "cas" not in text.lower()
    return ("", "") if is_a_bare_run and not _named(number) else (name, number)


def _with_synonym(text: str) -> Substance | None:
    """What a name means, alone or with another of its names in brackets."""
    if (found := _named(text)) or (halves := split_bracket(text)) is None:
        return found
    outside, inside = map(_named, halves)
    if outside is None or inside is not None:
        return outside if outside == inside else None
    is_short = any(abbreviates(halves[1], name) for name in (outside.name, halves[0]))
    return outside if is_short else None


def near_matches(text: str, most: int = 3) -> list[Substance]:
    """Substances spelled much like the text, best first, for a person to choose from.

    >>> near_matches("Benzeen")[0].name
    'Benzene'
    """
    return list(_near_matches(text)[:most])


def mixture_of(substance: Substance) -> Substance:
    """The listed pollutant that this is an isomer of, or else itself."""
    return _mixtures().get(substance.name, substance)


def short_names() -> dict[str, Substance]:
    """The trade's short names, such as EtO."""
    rows = cited_table("calc.chemicals.health.short_names").rows
    return {short: _named_in("short_names.csv", name) for short, name in rows}


def _named_in(file: str, name: str) -> Substance:
    if substance := _published(name):
        return substance
    raise DataError(f"calc/chemicals/health/{file}: {name} is no substance's name or CAS number")


@cache
def _mixtures() -> dict[str, Substance]:
    return {
        _named_in("isomers.csv", isomer).name: _named_in("isomers.csv", mixture)
        for isomer, mixture in cited_table("calc.chemicals.health.isomers").rows
    }


@lru_cache(maxsize=1024)
def _near_matches(text: str) -> tuple[Substance, ...]:
    from difflib import SequenceMatcher  # only a misspelling pays for the import

    wanted = _key((split_bracket(text) or (text,))[0] or text)
    shortlist = _spellings().shortlist(wanted, _SHORTLIST)
    likeness = {key: SequenceMatcher(None, key, wanted).ratio() for key in shortlist}
    ranked = sorted(likeness, key=lambda key: -likeness[key])
    close = [_by_key()[key] for key in ranked if likeness[key] >= _LEAST_LIKENESS]
    listed = (_published(it.name) for it in registry.near_matches(text))
    return tuple(dict.fromkeys(filter(None, (*close, *listed))))


def _by_name_and_number(named: Substance | None, numbered: Substance | None) -> Substance | None:
    """What “Benzene (CAS 71-43-2)” means. The number decides, unless the name contradicts it."""
    if named and numbered and (named.has_values or named.cas) and named.family != numbered.family:
        return None
    return numbered if numbered and (numbered.has_values or not named) else named


def _named(text: str) -> Substance | None:
    if text.strip() == "Co":  # cobalt's symbol must not be read as CO, the code for a gas
        return _published("Cobalt")
    return _by_short_name().get(_key(text)) or _published(text)


def _published(text: str) -> Substance | None:
    if found := _by_key().get(_key(text)) or _by_key().get(_key(uninverted(text))):
        return found
    chemical = registry.find(text)
    if chemical is None:
        return None
    return _by_key().get(
        _key(chemical.cas or chemical.name), Substance(chemical.name, chemical.cas)
    )


def _key(text: str) -> str:
    return hyphenated(text) or normalized(text)


def _substance(cells: dict[str, str]) -> Substance:
    def chronic(title: str) -> HealthValue | None:
        library, _, adjusted = cells[f"{title} from"].partition(", ")
        if not library:
            return None
        remark = "raised for early-life exposure" if adjusted else ""
        return HealthValue(float(cells[title]), library, cells[f"{title} listed as"], remark)

    def several(title: str) -> tuple[str, ...]:
        return tuple(cells[title].split("; ")) if cells[title] else ()

    acute = [
        HealthValue(float(cells[title]), "HEM", cells["Acute benchmarks listed as"], title)
        for title in HEM_ACUTE_BENCHMARKS
        if cells[title]
    ]
    if value := cells["Minnesota acute"]:
        listed_as = cells["Minnesota acute listed as"]
        acute.append(HealthValue(float(value), MINNESOTA, listed_as, MINNESOTA_ACUTE))
    return Substance(
        name=cells["Substance"],
        cas=cells["CAS number"],
        unit_risk=chronic("Unit risk"),
        reference_value=chronic("Reference value"),
        acute_benchmarks=tuple(acute),
        organs=several("Organs"),
        group=cells["Group"],
        lists=several("Lists"),
        codes=several("Codes"),
        other_names=several("Other names"),
        acute_organs=several("Acute organs"),
        hap=cells["HAP as"],
    )


@cache
def _dates() -> dict[str, str]:
    return {library: day for library, _, day in cited_table("calc.chemicals.health.libraries").rows}


@cache
def _by_key() -> dict[str, Substance]:
    return {
        _key(spelling): substance
        for substance in all_substances()
        for spelling in (substance.name, substance.cas, *substance.codes, *substance.other_names)
        if spelling
    }


@cache
def _by_short_name() -> dict[str, Substance]:
    return {_key(short): substance for short, substance in short_names().items()}


@cache
def _spellings() -> SpellingIndex:
    return SpellingIndex(_by_key())
