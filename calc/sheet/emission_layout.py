"""What the table reader has to know of a table of emissions, since it knows no subject itself."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

Answers = dict[str, list[object]]
"""Each field's answer in each row, or None."""


class Identified(NamedTuple):
    """The pollutant that a row's names and numbers stand for."""

    name: str
    doubt: str = ""
    """Why it is not known. Empty if it is."""
    options: tuple[str, ...] = ()
    """The pollutants that it might be."""
    is_ambiguous: bool = False
    """Whether the row names several, so that it cannot be read until the user chooses."""


class EmissionLayout(NamedTuple):
    """Which of a table's columns emissions go in, and how a file's become the table's."""

    pollutant: str
    amount: str
    identify: Callable[[Sequence[str]], Identified]
    key_of: Callable[[str], str]
    """Gives the same text for every name of one pollutant."""
    convert_rates: Callable[[Answers, Mapping[str, str]], Iterable[str]]
    """Rewrites the answers, given each field's title in the file. It returns any doubts."""
    source: str = ""
    highest_hour: str = ""
    """The column for an hour's rate, if `amount` is a year's."""
    origin: str = ""
    """A column that lets an unknown pollutant stay, once it says where that is from."""
