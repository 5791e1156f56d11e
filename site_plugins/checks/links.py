"""Links that lead nowhere. They are read from the rendered pages, so generated ones count too."""

import posixpath
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from difflib import get_close_matches
from html import unescape
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit

import calc
from site_plugins.pages.page import Page

_LINK = re.compile(r'<(?:a|img)\b[^>]*?\s(?:href|src)="([^"]*)"')
_ANCHOR = re.compile(r'<(?:\w[^>]*?\sid|a\b[^>]*?\sname)="([^"]*)"')
# A site may be published under any path, so a link that climbs out of this one is broken.
_ROOT = "/a-site-under-some-path/"


def link_faults(pages: list[Page], html: Mapping[str, str], files: Collection[str]) -> list[str]:
    """A fault for each link that leads nowhere.

    `html` is each page's content by its path, and `files` the addresses of all else.
    """
    by_address = {page.address: page for page in pages}
    anchors = {it.path: set(map(unescape, _ANCHOR.findall(html[it.path]))) for it in pages}
    found = []
    for page in pages:
        for link, address, anchor in _local_links(page, html[page.path]):
            target = by_address.get(address)
            if target is None and address not in files:
                known = (*(it.path for it in pages), *files)
                mend = _nearest(link.partition("#")[0], _seen_from(page, known))
                mend = mend or "Write the path from this page's folder to a file in docs/."
                found.append(f"{_where(page, link)}: the link {link} leads to no file. {mend}")
            elif target and anchor and anchor not in anchors[target.path]:
                mend = _nearest(f"#{anchor}", (f"#{it}" for it in anchors[target.path]))
                mend = mend or "Copy it from the ¶ link beside the heading."
                where = _where(page, f"#{anchor}")
                found.append(f"{where}: {target.path} has no heading #{anchor}. {mend}")
    return list(dict.fromkeys(found))


def _local_links(page: Page, html: str) -> Iterator[tuple[str, str, str]]:
    """Each link, with the address and the anchor that it leads to."""
    for link in dict.fromkeys(map(unescape, _LINK.findall(html))):
        url = urlsplit(urljoin(_ROOT + page.address, link))
        if not (url.scheme or url.netloc):
            yield link, unquote(url.path).removeprefix(_ROOT), unquote(url.fragment)


def _seen_from(page: Page, paths: Iterable[str]) -> Iterator[str]:
    return (posixpath.relpath(f"/{it}", posixpath.dirname(f"/{page.path}")) for it in paths)


def _nearest(written: str, known: Iterable[str]) -> str:
    return "".join(f"Did you mean {it}?" for it in get_close_matches(written, list(known), n=1))


def _where(page: Page, written: str) -> str:
    """The file and line to blame for a link.

    A link that is not in the page's own text comes from an erratum or a form's hint.
    """
    in_markup = re.compile(rf"""{re.escape(written)}(?:[)>"']| +["']|$)""", re.MULTILINE)
    for path, text in _texts(page):
        if found := in_markup.search(text):
            line = text.count("\n", 0, found.start()) + 1
            return f"{path}:{line}"
    return f"docs/{page.path}:{page.line_with(written)}"


def _texts(page: Page) -> Iterator[tuple[str, str]]:
    yield f"docs/{page.path}", page.text
    package = Path(calc.__file__).parent
    for path in (*package.rglob("*.toml"), *package.rglob("*.py")):
        yield path.relative_to(package.parent).as_posix(), path.read_text(encoding="utf-8")
