"""The saved worksheet: `{"format": 2, "worksheet": ID, "inputs": {...}}`, with values as typed."""

import json
import re
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Mapping
from contextlib import suppress
from itertools import accumulate
from pathlib import Path
from typing import Any, NamedTuple

from calc.files import FORMAT, SITE
from calc.sheet.fields.base import EDITION
from calc.sheet.problems import InputError, Problem, Unreadable, printable, quoted
from calc.sheet.typed_columns import with_plain_rows
from calc.sheet.worksheet import Draft

MOST_BYTES = 50_000_000

PACKET_ID = "saved-worksheet"

_IN_A_PACKET = re.compile(
    rb'\A<!doctype html>.*?id="%b">([^<]*)</script>' % PACKET_ID.encode(), re.S
)
_TEXT = re.compile(r'"(?:[^"\\]++|\\.)*+"?')
_DEEPEST = 20  # a site goes seven levels down
_START_AFRESH = "`downwind example ID` writes a file to start from."


class NewerFormat(InputError):
    """The file was saved by a later release, in a format that this one cannot read."""


class Saved(NamedTuple):
    worksheet: str
    inputs: Mapping[str, object]

    def as_json(self) -> dict[str, object]:
        return {"format": FORMAT, "worksheet": self.worksheet, "inputs": self.inputs}


def content_of(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except OSError as error:
        raise _bad_file(f"Cannot read {path}: {error.strerror}. Check the path.") from None


def as_link(text: str) -> str:
    """A saved file's text as it follows `#answers=` in an address."""
    return urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")


def content_of_link(link: str) -> bytes:
    inflater = zlib.decompressobj()
    with suppress(ValueError, zlib.error):
        content = inflater.decompress(urlsafe_b64decode(f"{link}=="), MOST_BYTES)
        if inflater.eof:
            return content
    raise _bad_file("The link is damaged or cut short. Ask for the saved file.")


def check_size(size: int) -> None:
    if size > MOST_BYTES:
        most = f"{MOST_BYTES // 10**6} MB"
        raise _bad_file(f"This file is over {most}. Check that it is the right one.")


def read_document(content: bytes) -> dict[str, Any]:
    """The object in a JSON file or in a packet, which may be a worksheet or a whole site."""
    if packed := _IN_A_PACKET.search(content):
        content = packed[1]
    document = _parse(content)
    if not isinstance(document, dict):
        raise _bad_file(f"This is not a saved worksheet. {_START_AFRESH}")
    return document


def openable(text: str) -> str:
    """A file's text, as it is. Raises `Unreadable` if it is too large to be opened again."""
    if len(text.encode(errors="backslashreplace")) > MOST_BYTES:
        raise Unreadable(
            f"That file would be over {MOST_BYTES // 10**6} MB, which is too large to open again. "
            "Shorten the longest table, or save the runs one at a time."
        )
    return text


def is_site(document: Mapping[str, object]) -> bool:
    """Whether the document is meant as a site, though it may be a damaged one."""
    return document.get("kind") == SITE or (
        "runs" in document and not document.keys() & {"worksheet", "inputs"}
    )


def format_problems(document: Mapping[str, object]) -> list[Problem]:
    """What is wrong with an upgraded document's `format`. Raises `NewerFormat` for a later one."""
    version = document.get("format")
    if isinstance(version, int | float) and version > FORMAT:
        message = f"This file is in format {version}, from a newer Downwind. Upgrade to open it."
        raise NewerFormat([Problem("format", message)])
    return (
        [] if version == FORMAT else [Problem("format", f'The file must say "format": {FORMAT}.')]
    )


def read_worksheet(document: Mapping[str, Any]) -> Saved:
    """The worksheet in an upgraded document. Raises `InputError` if there is none."""
    if is_site(document):
        raise _bad_file("This holds a whole site. Give one saved worksheet here.")
    problems = format_problems(document)
    if not isinstance(document.get("worksheet"), str):
        problems.append(Problem("worksheet", "Name a worksheet. `downwind list` shows them."))
    if not isinstance(document.get("inputs"), dict):
        problems.append(Problem("inputs", "Give an object with an entry for each input."))
    # An input that slipped outside the braces would otherwise be dropped unseen.
    for name in sorted(document.keys() - {"format", "worksheet", "inputs"}):
        message = f'{quoted(name)} does not belong here. Move it into "inputs" or remove it.'
        problems.append(Problem(printable(name), message))
    if problems:
        raise InputError(problems)
    return Saved(document["worksheet"], document["inputs"])


def applicable_answers(draft: Draft, typed: Mapping[str, object] | None = None) -> dict[str, Any]:
    """The draft's answers, or else `typed`, as they are saved and filed.

    Those that have stopped applying are left out: a form keeps them out of sight. The edition is
    written in, so that the file gives the same results once there is a newer one.
    """
    answers = with_plain_rows(draft.typed if typed is None else typed)
    for stray in draft.intake.strays:
        if cell := re.fullmatch(r"(\w+)\[(\d+)\]\.(\w+)", stray.field):
            rows = answers[cell[1]] = list(answers[cell[1]])
            rows[int(cell[2])] = {k: it for k, it in rows[int(cell[2])].items() if k != cell[3]}
        else:
            answers.pop(stray.field, None)
    if not answers.get(EDITION):
        answers[EDITION] = draft.source.edition
    return answers


def _parse(content: bytes) -> object:
    check_size(len(content))
    if not content.strip():
        raise _bad_file(f"This file is empty. {_START_AFRESH}")
    try:
        text = content.decode(json.detect_encoding(content))
        _refuse_if_too_deep(text)
        return json.loads(text, object_pairs_hook=_without_repeats, parse_constant=str)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise _bad_file(f"Line {line} is not UTF-8 text. Save the file as UTF-8.") from None
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        raise _bad_file(f"This is not valid JSON. Mend {where}: {error.msg}.") from None
    except InputError:
        raise
    except ValueError:  # an integer of thousands of digits
        raise _bad_file(f"This is not a saved worksheet. {_START_AFRESH}") from None


def _refuse_if_too_deep(text: str) -> None:
    """Parsing such a file would overflow the stack, which the browser's Python does not survive."""
    brackets = re.sub(r"[^][{}]+", "", _TEXT.sub("", text))
    if any(depth > _DEEPEST for depth in accumulate(1 if it in "[{" else -1 for it in brackets)):
        raise _bad_file(
            f"Its lists and objects go over {_DEEPEST} levels deep, as no saved file's do. "
            "Check that it is the right one."
        )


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
