"""Read a page: its front matter, its directives and the figures that it quotes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import yaml
from markdown_it import MarkdownIt
from markdown_it.token import Token

from calc.sheet.figures import with_edition
from site_plugins.errors import BuildError

DIRECTIVES = (
    "worksheet",
    "worksheets",
    "erratum",
    "errata",
    "sections",
    "math",
    "flow",
    "table",
    "chart",
    "chemicals",
    "attachments",
    "guide",
    "inputs",
    "notes",
    "overview",
)

_FRONT_MATTER = re.compile(r"---[ \t]*\n(.*?\n)---[ \t]*\n", re.DOTALL)
_PARSER = MarkdownIt("commonmark").enable("table")
_BLOCK_PARSER = MarkdownIt("commonmark").disable("inline")


class Directive(NamedTuple):
    """A fence that the build replaces, on the lines from `start` up to `end`, counted from 0."""

    name: str
    body: str
    start: int
    end: int


@dataclass(frozen=True)
class Page:
    path: str
    """Within the docs folder."""
    meta: dict[str, Any]
    tokens: list[Token]
    text: str

    @property
    def title(self) -> str:
        return next((text for level, text, _ in headings(self.tokens) if level == 1), self.path)

    @property
    def address(self) -> str:
        """The page's address, from the site's root."""
        return address_of(self.path)

    @property
    def old_addresses(self) -> list[str]:
        return [address_of(each) for each in self._listed("moved_from")]

    @property
    def sections(self) -> list[str]:
        return self._listed("sections")

    @property
    def edition(self) -> str:
        """The edition of its source that the page is about. Empty if it follows the newest."""
        return str(self.meta.get("edition", ""))

    def with_its_edition(self, text: str) -> str:
        """`text`, with each figure that names no edition tied to the page's own, if it has one."""
        if not self.edition:
            return text
        return with_edition(text, str(self.meta.get("source")), self.edition)

    @cached_property
    def directives(self) -> list[Directive]:
        return list(directives(self.tokens))

    def naming(self, directive: str) -> list[str]:
        """The ids that this page's directives of one kind name."""
        return [each.body for each in self.directives if each.name == directive]

    def characters_above(self, directive: str) -> int:
        """The length of the page's text before its first directive of one kind."""
        start = next(each.start for each in self.directives if each.name == directive)
        return sum(map(len, self.text.splitlines()[:start]))

    def line_with(self, text: str) -> int:
        """The first line that holds `text`, or else line 1."""
        return self.text.count("\n", 0, max(self.text.find(text), 0)) + 1

    def _listed(self, key: str) -> list[str]:
        entries = self.meta.get(key) or []
        return [str(each) for each in (entries if isinstance(entries, list) else [entries])]


def address_of(path: str) -> str:
    """The address of a page's file: `idaho/index.md` gives `idaho/`. An address is unchanged."""
    return re.sub(r"(^|/)index/$", r"\1", path.strip("/").removesuffix(".md") + "/")


def worksheet_pages(pages: list[Page]) -> dict[str, Page]:
    """The first page that holds each worksheet, by its id."""
    return {key: page for page in reversed(pages) for key in page.naming("worksheet")}


def worksheet_addresses(pages: list[Page]) -> dict[str, str]:
    return {key: page.address for key, page in worksheet_pages(pages).items()}


def blocks(markdown: str) -> list[Token]:
    """Where the fences are, without the cost of reading the text or the tables around them."""
    return _BLOCK_PARSER.parse(markdown)


def read_pages(docs: Path) -> list[Page]:
    paths = (path.relative_to(docs) for path in sorted(docs.rglob("*.md")))
    return [
        _read_page(docs, path.as_posix())
        for path in paths
        if not any(part.startswith(".") for part in path.parts)
    ]


def _read_page(docs: Path, path: str) -> Page:
    try:
        text = (docs / path).read_text(encoding="utf-8-sig")
        found = _FRONT_MATTER.match(text)
        # The base loader keeps section 17.10 from becoming the number 17.1.
        meta = yaml.load(found[1], yaml.BaseLoader) if found else {}
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise BuildError(f"{docs.name}/{path}:{line}: save this page as UTF-8.") from None
    except yaml.YAMLError as error:
        mark = getattr(error, "context_mark", None) or getattr(error, "problem_mark", None)
        raise BuildError(
            f"{docs.name}/{path}:{mark.line + 2 if mark else 1}: mend the front matter. Write each "
            "line as `name: value` or `name: [one, two]`, and quote a value that holds a colon."
        ) from None
    # Blank lines in place of the front matter keep the line numbers true.
    body = "\n" * found[0].count("\n") + text[found.end() :] if found else text
    return Page(path, meta if isinstance(meta, dict) else {}, _tokens(body), text)


@lru_cache(maxsize=1024)
def _tokens(markdown: str) -> list[Token]:
    """A page's markdown-it tokens. They are cached, so do not alter them."""
    return _PARSER.parse(markdown)


def directives(tokens: list[Token]) -> Iterator[Directive]:
    for token in tokens:
        if token.type == "fence" and token.level == 0 and token.map:
            name, _, argument = token.info.strip().partition(" ")
            if name in DIRECTIVES:
                yield Directive(name, f"{argument}\n{token.content}".strip(), *token.map)


def headings(tokens: list[Token]) -> Iterator[tuple[int, str, int]]:
    """Each heading's level, text and place among the tokens."""
    for index, token in enumerate(tokens):
        if token.type == "heading_open":
            yield int(token.tag[1]), tokens[index + 1].content, index


def line_of(token: Token) -> int:
    return token.map[0] + 1 if token.map else 1


def inline_tokens(page: Page) -> Iterator[tuple[int, Token]]:
    for token in page.tokens:
        line = line_of(token)
        for child in token.children or ():
            line += child.type in ("softbreak", "hardbreak")
            yield line, child
