"""What an analyte's name says besides the analyte: its unit, its stream, or what it might be."""

import re
from functools import lru_cache

from calc.chemicals import registry
from calc.chemicals.names import abbreviates
from calc.chemicals.pollutant import recognize
from calc.chemicals.registry import Chemical
from calc.files.tables.columns import lab_terms
from calc.files.tables.columns.titles import splits

_LONGEST_ABBREVIATION = 3  # any two of which look alike
_LONGEST_TAG = 2  # `TPH (g)` is gasoline, not grams
_STEM = 5
_STREAM = re.compile(r"(?i)(?<![a-z])(?:(?P<effluent>effluent|out$)|influent|in$)(?![a-z])")

recognized = lru_cache(maxsize=4096)(recognize)


@lru_cache(maxsize=4096)
def name_and_unit(text: str) -> tuple[str, str]:
    """Split `Benzene (µg/m³)`, but not `Aliphatics (C5-C8)` or `SVE (north)`."""
    for name, unit, bracketed in () if recognized(text) else splits(text):
        other = bracketed and len(unit) > _LONGEST_TAG and lab_terms.is_not_a_concentration(unit)
        if name and (other or lab_terms.CONCENTRATION_UNIT.search(unit)):
            return name, unit
    return text, ""


def is_a_pollutant(text: str) -> bool:
    """Whether it names a chemical or a pollutant such as NOx. A bare number does not."""
    return bool(
        lab_terms.CRITERIA_POLLUTANT.fullmatch(text) or (not text.isdigit() and recognized(text))
    )


def pollutant_in(title: str) -> str:
    """The pollutant that a title such as `NOX_TPY` or `VOC emissions (tons)` begins with."""
    title = re.sub(r"(?i)^(?:annual|actual|potential)[ _]", "", title)
    names = (*(it.name for it in splits(title)), re.split(r"[\s_(]", title)[0])
    return next((it for it in reversed(names) if len(it) > 1 and is_a_pollutant(it)), "")


def analyte_and_stream(name: str) -> tuple[str, bool]:
    """The analyte in a title like `Benzene influent`, and whether it is the effluent's."""
    stream = _STREAM.search(name)
    analyte = _STREAM.sub("", name).replace("()", "").strip(" ,-_")
    return (analyte, bool(stream["effluent"])) if stream and analyte else (name, False)


@lru_cache(maxsize=4096)
def resembled(name: str) -> tuple[Chemical, ...]:
    """The chemicals that an unknown name might be, the likeliest first."""
    close = registry.near_matches(name) if len(name) > _LONGEST_ABBREVIATION else []
    words = (recognized(it) for it in name.split() if len(it) > _LONGEST_ABBREVIATION)
    return tuple(dict.fromkeys([*close, *filter(None, words)]))


def could_be(name: str, chemical: Chemical) -> bool:
    """As `Benzen`, `BZ` and `Benzene by EPA 8260B` could be benzene, and `Azobenzene` cannot."""
    words = re.findall(r"[^\W\d_]+", name.casefold())
    own = chemical.name.casefold()
    return (
        chemical in resembled(name)[:1]
        or chemical.cas in name
        or any(it.startswith(own[:_STEM]) for it in words)
        or any(it == own[0] or abbreviates(it, own) for it in words[:1])
    )
