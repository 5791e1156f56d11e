"""The published files' rows in one cleaned table, which the repository keeps.

So a maintainer can renew one library without having the others' files.
"""

import csv
import io
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from calc.sheet.cited_tables import read_cited_table

PATH = Path(__file__).with_name("published.csv")
HEM, ORGANS, RSL, NEI, WASHINGTON = "HEM", "Organs", "RSL", "NEI", "Washington"
MINNESOTA = "Minnesota"


class PublishedRow(NamedTuple):
    """One row of one file. Figures are in the file's own units, and "" means none."""

    library: str
    name: str
    cas: str = ""
    code: str = ""
    """What the file calls it by, if that is not a sound CAS number."""
    group: str = ""
    hem_name: str = ""
    unit_risk: str = ""
    reference_value: str = ""
    aegl_1: str = ""
    aegl_2: str = ""
    erpg_1: str = ""
    erpg_2: str = ""
    acute_rel: str = ""
    mutagen: str = ""
    organs: str = ""
    minnesota_acute: str = ""


def load() -> list[PublishedRow]:
    if not PATH.exists():
        return []
    return [PublishedRow(*row) for row in read_cited_table(PATH.read_text("utf-8")).rows]


def as_text(rows: Iterable[PublishedRow]) -> str:
    return table_text(
        "Figures from the published files; unit risks per µg/m³ and the rest in mg/m³",
        "The libraries in calc/chemicals/health/libraries.csv, at the dates given there",
        [PublishedRow._fields, *rows],
    )


def table_text(title: str, citation: str, rows: Iterable[Sequence[str]]) -> str:
    """A cited table as the text of its CSV file."""
    text = io.StringIO()
    text.write(f"# title: {title}\n# citation: {citation}\n")
    text.write("# Written by `make health-values`. Do not edit it by hand.\n")
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()
