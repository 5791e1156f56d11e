"""Lay text out for a terminal."""

import textwrap
from collections.abc import Iterable, Sequence

_WIDTH = 88


def paragraph(text: str, indent: str = "", bullet: str = "") -> str:
    return textwrap.fill(
        text,
        _WIDTH,
        initial_indent=indent + bullet,
        subsequent_indent=indent + " " * len(bullet),
        break_on_hyphens=False,
    )


def bullets(items: Iterable[str]) -> list[str]:
    return [paragraph(item, "  ", "- ") for item in items]


def columns(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def section(title: str, lines: Sequence[str]) -> str:
    """A titled block, or nothing when it has no lines."""
    return "\n".join([title, *lines]) if lines else ""


def document(blocks: Iterable[str]) -> str:
    return "\n\n".join(filter(None, blocks)) + "\n"
