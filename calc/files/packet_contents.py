"""What is filed along with a worksheet's result: its errata, its attachments and its version."""

import pkgutil
import zlib
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

import calc
from calc.sheet import sources
from calc.sheet.data_files import Entry, check_keys, has_data, read_data
from calc.sheet.figures import with_edition, with_figures
from calc.sheet.problems import suggestion
from calc.sheet.worksheet import Worksheet

VERSION_FILE = "figures.version"
NOT_FIGURES = ("filing.toml", "source.toml", "errata.toml")


class Filing(NamedTuple):
    errata: list[sources.Erratum]
    attachments: list[str]
    citation: str
    """Where the source asks for the attachments."""


def filings(subject: str, edition: str = "") -> dict[str, Filing]:
    """The entries of `calc/SUBJECT/filing.toml` by worksheet, for an edition or else the newest.

    A later edition replaces `[WORKSHEET]` with `[WORKSHEET.EDITION]`.
    """
    module = f"calc.{subject}.filing"
    if not has_data(module):
        return {}
    known = sources.errata(subject) if has_data(f"calc.{subject}.errata") else {}
    found = {}
    applying = sources.editions_up_to(subject, edition)

    def written(text: str) -> str:
        return with_figures(with_edition(text, subject, applying[-1]))

    for key, first in read_data(module).items():
        where, allowed = Entry(module, (key,)), {*Filing._fields, *sources.editions(subject)}
        check_keys(first, where, set(), allowed)
        entry = next((first[it] for it in reversed(applying) if it in first), first)
        check_keys(entry, where, set(), allowed)
        if "attachments" in entry:
            check_keys(entry, where, {"citation"}, allowed)
        for name in set(entry.get("errata", ())) - known.keys():
            raise where.fault(f"lists no known erratum {name}. {suggestion(name, known)}", "errata")
        errata = [sources.Erratum(*map(written, known[it])) for it in entry.get("errata", ())]
        attachments = list(map(written, entry.get("attachments", ())))
        found[key] = Filing(errata, attachments, entry.get("citation", ""))
    return found


def filing_for(worksheet: Worksheet[Any], edition: str = "") -> Filing:
    return filings(worksheet.source_id, edition).get(worksheet.id, Filing([], [], ""))


@cache
def figures_version(subject: str) -> str:
    """A checksum of the subject's figures and tables, of the shared ones, and of any it borrows.

    A subject's package names the folders that it borrows from in `USES_FIGURES_OF`.
    """
    with suppress(OSError):  # the browser's archive cannot be listed, so the build puts this in it
        return (pkgutil.get_data(f"calc.{subject}", VERSION_FILE) or b"").decode()
    root, checksum = Path(calc.__file__).parent, 0
    borrowed = getattr(import_module(f"calc.{subject}"), "USES_FIGURES_OF", ())
    folders = (subject, "chemicals", "modeling", *borrowed)
    paths = (it for folder in folders for it in (root / folder).rglob("*"))
    for path in sorted(paths, key=Path.as_posix):
        if path.suffix in (".toml", ".csv") and path.name not in NOT_FIGURES:
            checksum = zlib.crc32(path.read_bytes().replace(b"\r\n", b"\n"), checksum)
    return f"{checksum:08x}"
