"""Link each glossary term where a page first uses it, with its definition as a tooltip."""

import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from markdown.treeprocessors import Treeprocessor

from site_plugins.pages.glossary import Term

_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6"}
_LEFT_ALONE = {"a", "code", "pre", "summary", "th", *_HEADINGS}
_CLASSES_LEFT_ALONE = {"admonition-title", "dw-cards", "dw-figure", "dw-guide", "dw-hero", "source"}


class TermLinks(Treeprocessor):
    def __init__(self, terms: list[Term]) -> None:
        super().__init__()
        self.terms = terms

    def run(self, root: Element) -> None:
        # A term that has its own heading is explained on this page already.
        explained = {"".join(it.itertext()) for it in root.iter() if it.tag in _HEADINGS}
        runs = list(_runs_of_prose(root))
        prose = " ".join(it.text for it in runs).casefold()
        # Longest first, so that "unit risk" is not taken by a term "risk".
        for term in sorted(self.terms, key=lambda term: -len(term.heading)):
            if term.heading not in explained and term.may_be_in(prose):
                _link_first_use(runs, term)


class _Run(NamedTuple):
    """The text in `parent` that follows its child `after`, or else that opens it."""

    parent: Element
    after: Element | None
    text: str


def _runs_of_prose(parent: Element) -> Iterator[_Run]:
    if parent.tag in _LEFT_ALONE or _CLASSES_LEFT_ALONE & {*parent.get("class", "").split()}:
        return
    if parent.text and parent.text.strip():
        yield _Run(parent, None, parent.text)
    for child in parent:
        yield from _runs_of_prose(child)
        if child.tail and child.tail.strip():
            yield _Run(parent, child, child.tail)


def _link_first_use(runs: list[_Run], term: Term) -> None:
    """Link the first use of a term, splitting the text that holds it around the link."""
    pattern = re.compile(term.pattern)
    for index, (parent, after, text) in enumerate(runs):
        if found := pattern.search(text):
            link, before = _link(term, found), text[: found.start()]
            if after is None:
                parent.text = before
            else:
                after.tail = before
            parent.insert(0 if after is None else list(parent).index(after) + 1, link)
            rest = _Run(parent, link, text[found.end() :])
            runs[index : index + 1] = [_Run(parent, after, before), rest]
            return


def _link(term: Term, found: re.Match[str]) -> Element:
    link = Element("a", {"class": "dw-term", "href": term.link, "title": term.definition})
    link.text, link.tail = found[0], found.string[found.end() :]
    return link
