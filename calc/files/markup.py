"""Build HTML in which text is escaped unless it is already `Html`.

Small on purpose: it also runs in the browser, where importing a template engine would cost more
than the rest of the package.
"""

from collections.abc import Iterable
from html import escape


class Html(str):
    """Markup that is safe as it stands."""


Content = str | Iterable["Content"] | None


def element(tag: str, /, *content: Content, **attributes: str | int | None) -> Html:
    """An HTML element, as in `element("p", text, class_="x", data_y=1)`.

    An attribute whose value is None or False is left out.
    """
    written = "".join(
        f' {name.rstrip("_").replace("_", "-")}="{"" if value is True else escape(str(value))}"'
        for name, value in attributes.items()
        if value is not None and value is not False
    )
    if tag == "input":
        return Html(f"<{tag}{written}>")
    return Html(f"<{tag}{written}>{joined(content)}</{tag}>")


def joined(content: Content) -> Html:
    if content is None:
        return Html()
    if isinstance(content, str):
        return content if isinstance(content, Html) else Html(escape(content, quote=False))
    return Html("".join(map(joined, content)))
