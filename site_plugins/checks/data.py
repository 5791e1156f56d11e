"""Faults in the data files under calc/, whether or not anything uses them yet."""

from collections.abc import Callable, Iterator
from pathlib import Path

import calc
from calc import catalog
from calc.files.packet_contents import filings
from calc.sheet import sources
from calc.sheet.cited_tables import cited_table
from calc.sheet.data_files import DataError, Entry, read_data
from calc.sheet.figures import QUOTED, figures_beside
from calc.sheet.problems import suggestion
from site_plugins.errors import BuildError
from site_plugins.pages import citations

_ROOT = Path(calc.__file__).parent.parent
_CHEMICALS = "calc.chemicals.chemicals"  # in a format of its own, which its reader checks


def data_faults() -> list[str]:
    """The faults in the data files.

    Each stage reads what the one before has vouched for, so only the first faults are told.
    """
    return (
        [*_tried(_read_toml, _modules("*.toml")), *_tried(cited_table, _tables())]
        or list(_unknown_quotes())
        or list(_tried(_read_filing, _modules("filing.toml")))
    )


def _modules(pattern: str) -> list[str]:
    paths = (it.relative_to(_ROOT) for it in sorted((_ROOT / "calc").rglob(pattern)))
    return [".".join(it.with_suffix("").parts) for it in paths if it.stem.isidentifier()]


def _tables() -> list[str]:
    return [it for it in _modules("*.csv") if it != _CHEMICALS]


def _tried(read: Callable[[str], object], modules: list[str]) -> Iterator[str]:
    for module in modules:
        try:
            read(module)
        except DataError as error:
            yield str(error)


def _read_toml(module: str) -> object:
    folder, _, stem = module.removeprefix("calc.").rpartition(".")
    match stem:
        case "source":
            return sources.source(folder)
        case "errata":
            return sources.errata(folder)
        case "filing":
            return read_data(module)
    return figures_beside(module)


def _unknown_quotes() -> Iterator[str]:
    for module in (*_modules("errata.toml"), *_modules("filing.toml")):
        for name, entry in read_data(module).items():
            for field, text in entry.items() if isinstance(entry, dict) else ():
                for quote in QUOTED.finditer(str(text)):
                    try:
                        citations.figure(quote[1])
                    except BuildError as error:
                        yield f"{Entry(module, (name,)).where(field)}: {error}"


def _read_filing(module: str) -> None:
    known = catalog.worksheets()
    subject = module.split(".")[1]
    for edition in sources.editions(subject):
        for key in filings(subject, edition).keys() - known.keys():
            raise Entry(module, (key,)).fault(f"is not a worksheet. {suggestion(key, known)}")
