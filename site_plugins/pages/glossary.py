"""The glossary page is the one list of terms: each heading, with its first paragraph."""

import re
from typing import NamedTuple

from markdown.extensions.toc import slugify

from site_plugins.pages.page import Page, headings

GLOSSARY = "library/glossary.md"


class Term(NamedTuple):
    heading: str
    definition: str

    @property
    def link(self) -> str:
        return f"/{GLOSSARY}#{slugify(self.heading, '-')}"

    @property
    def pattern(self) -> str:
        """The regular expression that finds the term in a page.

        `Soil vapor extraction (SVE)` is found by its words in any case, or by its acronym.
        """
        words, acronym = self._names
        spellings = [r"(?i:{})".format(r"\s+".join(map(re.escape, words.split())))]
        if acronym:
            spellings.append(re.escape(acronym))
        return rf"(?<![\w-])(?:{'|'.join(spellings)})s?(?![\w-])"

    def may_be_in(self, casefolded: str) -> bool:
        """Whether the term could be in a text. It is far quicker than `pattern`."""
        return any(
            all(word in casefolded for word in name.casefold().split())
            for name in self._names
            if name
        )

    @property
    def _names(self) -> tuple[str, str]:
        words, _, acronym = self.heading.removesuffix(")").partition(" (")
        return words, acronym


def terms(pages: list[Page]) -> list[Term]:
    found = []
    for page in pages:
        if page.path == GLOSSARY:
            for level, heading, index in headings(page.tokens):
                # A heading is three tokens, so its paragraph's text is the fifth.
                text = [it.children or [] for it in page.tokens[index + 4 : index + 5]]
                if level == 2 and text:
                    words = (" " if it.type == "softbreak" else it.content for it in text[0])
                    found.append(Term(heading, "".join(words)))
    return found
