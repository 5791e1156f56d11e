"""The saved worksheet: `{"format": 1, "worksheet": ID, "inputs": {...}}`, with values as typed."""

import json
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from calc.sheet.fields.base import Inputs
from calc.sheet.fields.table import Table
from calc.sheet.notes import UNCHECKED, Note
from calc.sheet.problems import InputError, Problem, printable, quoted
from calc.sheet.typed_columns import with_plain_rows
from calc.sheet.worksheet import Draft

FORMAT = 1
MOST_BYTES = 50_000_000

SITE = "site"
"""The `kind` of a file that holds a whole site."""
PACKET_ID = "saved-worksheet"
IN_DOUBT = "carried_in_doubt"
"""A key that a saved worksheet has only if figures carried into it had a warning when it left."""

_IN_A_PACKET = re.compile(
    rb'\A<!doctype html>.*?id="%b">([^<]*)</script>' % PACKET_ID.encode(), re.S
)
_START_AFRESH = "`downwind example ID` writes a file to start from."


class NewerFormat(InputError):
    """The file was saved by a later release, in a format that this one cannot read."""


class Saved(NamedTuple):
    worksheet: str
    inputs: Mapping[str, object]

    def as_json(self) -> dict[str, object]:
        return {"format": FORMAT, "worksheet": self.worksheet, "inputs": self.inputs}


def open_saved(path: Path) -> Saved:
    return read_saved(content_of(path))


def content_of(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except OSError as error:
        raise _bad_file(f"Cannot read {path}: {error.strerror}. Check the path.") from None


def read_saved(content: bytes) -> Saved:
    """The saved worksheet in a JSON file or in a packet. Raises `InputError` if there is none."""
    return read_worksheet(read_document(content))


def read_document(content: bytes) -> dict[str, Any]:
    """The object in a JSON file or in a packet, which may be a worksheet or a whole site."""
    if packed := _IN_A_PACKET.search(content):
        content = packed[1]
    document = _parse(content)
    if not isinstance(document, dict):
        raise _bad_file(f"This is not a saved worksheet. {_START_AFRESH}")
    return document


def is_site(document: Mapping[str, object]) -> bool:
    """Whether the document is meant as a site, though it may be a damaged one."""
    return document.get("kind") == SITE or (
        "runs" in document and not document.keys() & {"worksheet", "inputs"}
    )


def refuse_if_newer(document: Mapping[str, object], known: int) -> None:
    version = document.get("format")
    if isinstance(version, int | float) and version > known:
        message = f"This file is in format {version}, from a newer Downwind. Upgrade to open it."
        raise NewerFormat([Problem("format", message)])


def read_worksheet(document: Mapping[str, Any]) -> Saved:
    if is_site(document):
        raise _bad_file("This holds a whole site. Give one saved worksheet here.")
    refuse_if_newer(document, FORMAT)
    problems = []
    version = document.get("format")
    if version is True or version != FORMAT:
        problems.append(Problem("format", f'The file must say "format": {FORMAT}.'))
    if not isinstance(document.get("worksheet"), str):
        problems.append(Problem("worksheet", "Name a worksheet. `downwind list` shows them."))
    if not isinstance(document.get("inputs"), dict):
        problems.append(Problem("inputs", "Give an object with an entry for each input."))
    # An input that slipped outside the braces would otherwise be dropped unseen.
    for name in sorted(document.keys() - {"format", "worksheet", "inputs", IN_DOUBT}):
        message = f'{quoted(name)} does not belong here. Move it into "inputs" or remove it.'
        problems.append(Problem(printable(name), message))
    if problems:
        raise InputError(problems)
    return Saved(document["worksheet"], document["inputs"])


def doubts_in(document: Mapping[str, object]) -> list[Note]:
    """The warning that a saved worksheet brings with it, if it has one."""
    text = (
        "When this was saved, figures carried into it from another run were in doubt. Check them."
    )
    return [Note(UNCHECKED, text, warning=True, provisional=True)] if document.get(IN_DOUBT) else []


def applicable_answers(draft: Draft) -> dict[str, object]:
    """The answers as typed, less those that have stopped applying.

    A form keeps such answers out of sight. They are not saved or filed.
    """
    typed = with_plain_rows(draft.typed)
    for stray in draft.intake.strays:
        if cell := re.fullmatch(r"(\w+)\[(\d+)\]\.(\w+)", stray.field):
            rows = typed[cell[1]] = list(typed[cell[1]])
            rows[int(cell[2])] = {k: it for k, it in rows[int(cell[2])].items() if k != cell[3]}
        else:
            del typed[stray.field]
    return typed


def misfits(inputs: type[Inputs], typed: Mapping[str, object], path: str = "") -> Iterator[str]:
    """The paths of the answers that a form has no box for."""
    for name, answer in typed.items():
        field = inputs.fields.get(name)
        if isinstance(field, Table) and isinstance(answer, list):
            for index, row in enumerate(answer):
                where = f"{path}{name}[{index}]"
                yield from (
                    misfits(field.row, row, f"{where}.") if isinstance(row, dict) else [where]
                )
        elif field is None or (isinstance(field, Table) and answer) or not _fits_a_box(answer):
            yield f"{path}{name}"


def _fits_a_box(answer: object) -> bool:
    if isinstance(answer, dict):
        return answer.keys() <= {"value", "unit"} and not any(
            isinstance(it, dict | list) for it in answer.values()
        )
    return not isinstance(answer, list)


def _parse(content: bytes) -> object:
    if len(content) > MOST_BYTES:
        raise _bad_file(
            f"This file is over {MOST_BYTES // 10**6} MB. Check that it is the right one."
        )
    if not content.strip():
        raise _bad_file(f"This file is empty. {_START_AFRESH}")
    try:
        # Given bytes, json detects UTF-8, UTF-16 and UTF-32, with or without a byte-order mark.
        return json.loads(content, object_pairs_hook=_without_repeats, parse_constant=str)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise _bad_file(f"Line {line} is not UTF-8 text. Save the file as UTF-8.") from None
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        raise _bad_file(f"This is not valid JSON. Mend {where}: {error.msg}.") from None
    except InputError:
        raise
    except (RecursionError, ValueError):  # endless nesting, or an integer of thousands of digits
        raise _bad_file(f"This is not a saved worksheet. {_START_AFRESH}") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    entries: dict[str, Any] = {}
    for name, value in pairs:
        if name in entries:
            message = f"{quoted(name)} is given twice. Keep the one that you mean."
            raise InputError([Problem(printable(name), message)])
        entries[name] = value
    return entries


def _bad_file(message: str) -> InputError:
    return InputError([Problem("file", message)])
