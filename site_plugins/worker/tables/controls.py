"""Controls for the file dialog. Each names its place in the user's choices, as a JSON path."""

import json
import zlib
from collections.abc import Mapping, Sequence
from typing import Any

from calc.files.markup import Content, Html, element
from calc.sheet.display import show_unit
from calc.sheet.fields.base import Field
from calc.sheet.fields.choices import Choice, YesNo
from calc.sheet.fields.quantity import Quantity

Path = Sequence[str]


def id_of(*path: str) -> str:
    """Names from a file can hold anything, and an id cannot."""
    return f"dw-choice-{zlib.crc32(json.dumps(path).encode()):08x}"


def _wired(path: Path) -> dict[str, Any]:
    return {"id": id_of(*path), "data_choice": json.dumps(path)}


def select(
    path: Path,
    options: Mapping[str, str],
    chosen: object,
    label: str | None = None,
    changes: Mapping[str, object] = {},
) -> Html:
    """An option that is among the `changes` makes those, in place of setting the one choice."""
    drawn = (
        element(
            "option",
            text,
            value=it,
            selected=it == chosen,
            data_changes=json.dumps(changes[it]) if it in changes else None,
        )
        for it, text in options.items()
    )
    return element("select", drawn, aria_label=label, **_wired(path))


def text_box(path: Path, typed: object, placeholder: str | None = None) -> Html:
    value = str(typed or "")
    return element(
        "input",
        type="text",
        value=value,
        placeholder=placeholder,
        spellcheck="false",
        **_wired(path),
    )


def checkbox(path: Path, checked: bool, label: Content) -> Html:
    box = element("input", type="checkbox", checked=checked, **_wired(path))
    return element("label", box, element("span", label), class_="dw-check")


def set_button(label: str, choices: Mapping[str, object]) -> Html:
    """Sets several choices at once."""
    return element("button", label, type="button", class_="dw-button", data_set=json.dumps(choices))


def labeled(path: Path, label: Content, control: Content, hint: str = "", asked: str = "") -> Html:
    """`asked` is what still has to be answered here."""
    return element(
        "div",
        element("label", label, class_="dw-label", for_=id_of(*path)),
        element("div", control, class_="dw-control"),
        element("p", asked or hint, class_="dw-asked" if asked else "dw-hint"),
        class_="dw-field",
        id=id_of("field", *path),
    )


def answer(
    path: Path, field: Field[Any], label: str, typed: object, hint: str = "", asked: str = ""
) -> Html:
    """The control that the form would have for this field."""
    if isinstance(field, Choice | YesNo):
        return labeled(
            path, label, select(path, {"": "Choose…", **field.options}, typed), hint, asked
        )
    if not isinstance(field, Quantity):
        return labeled(path, label, text_box(path, typed), hint, asked)
    given = typed if isinstance(typed, Mapping) else {}
    units = {"": "Unit…" if field.unit_required else show_unit(field.unit)} | unit_options(field)
    box = text_box([*path, "value"], given.get("value"))
    chooser = select([*path, "unit"], units, given.get("unit"), f"Unit: {label}")
    return labeled([*path, "value"], label, (box, chooser), hint, asked)


def unit_options(field: Quantity) -> dict[str, str]:
    return {it: show_unit(it) for it in field.offered}


def section(name: str, title: str, *content: Content, hint: str = "") -> Html:
    explained = element("p", hint, class_="dw-hint") if hint else None
    return element("section", element("h3", title), explained, content, id=id_of(name))


def fold(name: Path, title: Content, *content: Content, opened: bool = False) -> Html:
    return element(
        "details",
        element("summary", title),
        content,
        class_="dw-fold",
        id=id_of(*name),
        open=opened,
    )


def side_by_side(*fields: Content) -> Html:
    return element("div", fields, class_="dw-choices")


def unseen(words: str) -> Html:
    """For screen readers, where the eye has the layout to go by."""
    return element("span", words, class_="dw-visually-hidden")
