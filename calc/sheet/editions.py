"""The dated editions of a source, such as a proposal, the final rule and an amendment.

An edition keeps every figure, table and input of the one before it, except those that it restates.
"""

from typing import NamedTuple

from calc.sheet import sources
from calc.sheet.cited_tables import CitedTable, cited_table, has_table
from calc.sheet.figures import Figure, figures_beside


class Edition(NamedTuple):
    """One edition of a subject's source. A calculation finds its own in `sheet.edition`."""

    subject: str
    id: str

    @classmethod
    def newest(cls, subject: str) -> "Edition":
        return cls(subject, sources.source(subject).edition)

    @property
    def source(self) -> sources.Source:
        return sources.source(self.subject, self.id)

    def includes(self, edition_id: str) -> bool:
        """Whether this is that edition or a later one, so that what it brought in applies."""
        known = sources.source(self.subject, edition_id)  # a misspelt id must not pass as "no"
        return known.edition in sources.editions_up_to(self.subject, self.id)

    def figures(self, module: str) -> dict[str, Figure]:
        """The figures in the TOML file named like `module`, as this edition gives them."""
        return figures_beside(module, self.id)

    def table(self, module: str) -> CitedTable:
        """The table in the CSV file named like `module`, as this edition gives it.

        An edition `amended-2027` replaces `limits.csv` with `limits_amended_2027.csv`.
        """
        newest_first = reversed(sources.editions_up_to(self.subject, self.id))
        names = (f"{module}_{it.replace('-', '_')}" for it in newest_first)
        return cited_table(next(filter(has_table, names), module))
