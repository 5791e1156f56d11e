"""What the user decides about a file, and the questions that lead there."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, Literal, NamedTuple

DateOrder = Literal["month-first", "day-first", "year-first"]
DecimalMark = Literal["point", "comma"]
Topic = Literal[
    "sheet",
    "column",
    "value",
    "unit",
    "samples",
    "analytes",
    "decimal",
    "date_order",
    "only",
    "row",
    "rows",
    "note",
    "unused",
    "split",
    "pollutants",
]

LEAVE_OUT, KEEP, ADD = "skip", "keep", "add"
"""Decisions about an analyte, a row or a column. An analyte's may also name a pollutant."""

EVERY = "all"

_NOTHING: Mapping[str, Any] = MappingProxyType({})


class SampleChoice(NamedTuple):
    use: bool | None = None
    point: str = ""
    """The name that its rows get. Samples that share one are merged."""
    column: str = ""
    """Where its results go, if not in the usual column: in `effluent`, say."""
    given: Mapping[str, object] = _NOTHING


class ImportOptions(NamedTuple):
    """Whatever is left at its default is worked out from the file, or asked."""

    sheet: str = ""
    header_row: int = 0
    columns: Mapping[str, str] = _NOTHING
    """The file's column for each role; empty where there is none."""
    units: Mapping[str, str] = _NOTHING
    given: Mapping[str, object] = _NOTHING
    """Answers for all the rows that lack their own."""
    samples: Mapping[str, SampleChoice] = _NOTHING
    other_samples: bool = True
    """Whether to use the samples that `samples` says nothing about."""
    only: str = ""
    """The one value to keep of the column that names states or sensors, or `EVERY`."""
    since: str = ""
    until: str = ""
    analytes: Mapping[str, str] = _NOTHING
    other_analytes: str = ""
    decimal: DecimalMark | None = None
    date_order: DateOrder | None = None
    totals: Literal["skip", "keep"] | None = None
    """What to do with all the rows that may be sums of others."""
    rows: Mapping[str, str] = _NOTHING
    """By a row's number, whether to `LEAVE_OUT` or `KEEP` it."""
    extra_columns: Mapping[str, str] = _NOTHING
    """By a column's title, whether to `LEAVE_OUT` it, or to `ADD` its amounts as further rows."""
    other_columns: str = ""
    """The same for the rest. Only those titled with a pollutant are added."""
    where: Mapping[str, str] = _NOTHING
    """By a column's title, the value that a row must have there to be used."""


class Question(NamedTuple):
    """Something that the file does not say. `about` is its field, column or row, if any."""

    topic: Topic
    text: str
    about: str = ""


class MustAsk(Exception):
    def __init__(self, topic: Topic, text: str, about: str = "") -> None:
        super().__init__(text)
        self.question = Question(topic, text, about)
