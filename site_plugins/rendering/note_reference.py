"""The reference to every note's code, from the declarations in `calc`."""

import pkgutil
from importlib import import_module

import calc
from calc.sheet.notes import NoteKind, Weight

_HEADINGS = {
    Weight.PROVISIONAL: "Notes that make a pass provisional",
    Weight.WARNING: "Other warnings",
    Weight.REMARK: "Remarks",
}


def declared_notes() -> list[NoteKind]:
    """Every kind of note, in order of code. Raises `ValueError` if two share a code."""
    found: dict[str, NoteKind] = {}
    for module in pkgutil.walk_packages(calc.__path__, "calc."):
        for value in vars(import_module(module.name)).values():
            if isinstance(value, NoteKind) and found.setdefault(value.code, value) is not value:
                raise ValueError(f"{module.name} declares the note {value.code} a second time")
    return [found[code] for code in sorted(found)]


def note_reference() -> str:
    """A table for each weight, as Markdown."""
    kinds, lines = declared_notes(), []
    for weight, heading in _HEADINGS.items():
        lines += [f"## {heading}", "", "| Code | What it means |", "|---|---|"]
        lines += [f"| `{it.code}` | {it.meaning} |" for it in kinds if it.weight is weight]
        lines.append("")
    return "\n".join(lines)
