"""What SMOKE, which prepares inventories for EPA's models, can read in an FF10 file."""

import re
from collections.abc import Iterable
from functools import lru_cache

from calc.chemicals.cas import hyphenated
from calc.sheet import Sheet
from calc.sheet.problems import quoted, some_of

NOTE_PREFIX = "ff10-"
"""A note whose code starts so is repeated at the top of the file."""
SHORTEST_SCC = 8
MOST_NAMED = 3

_CODE = re.compile(r"(?!TEMP-)[A-Z0-9][A-Z0-9_.-]{0,15}")
# SMOKE has no escape for a quotation mark, and ! starts a comment even between quotes.
_STAND_INS = str.maketrans('"!', "'_")
_FORMULA = re.compile(r"[=@]|[-+](?![\w.]*$)")


@lru_cache(maxsize=4096)
def pollutant_code(pollutant: str) -> str | None:
    """None for a name, or for one of the inventory report's TEMP codes.

    >>> [pollutant_code(it) for it in ("71-43-2", "PM25-PRI", "Aldehydes", "TEMP-08-5")]
    ['71432', 'PM25-PRI', None, None]
    """
    if hyphenated(pollutant):
        return pollutant.replace("-", "")
    return pollutant if _CODE.fullmatch(pollutant) else None


def full_scc(scc: str) -> str:
    """SMOKE pads a point source's short code in this way, and stops at a nonpoint source's."""
    return scc.ljust(SHORTEST_SCC, "0")


def readable(text: str) -> str:
    """Text that SMOKE takes as one field once it is in double quotes.

    >>> readable('Stack "A"!'), readable("-9"), readable("=1+1")
    ("Stack 'A'_", '-9', "'=1+1")
    """
    if not text.isprintable():
        text = "".join(it if it.isprintable() else " " for it in text)
    text = text.translate(_STAND_INS).strip()
    # An apostrophe keeps a spreadsheet from running someone's text as a formula.
    return f"'{text}" if _FORMULA.match(text) else text


def note_left_out(sheet: Sheet, pollutants: Iterable[str]) -> None:
    """Warn of those among the pollutants that have no code."""
    if names := dict.fromkeys(it for it in pollutants if not pollutant_code(it)):
        text = (
            "The FF10 file leaves out what has no CAS number or pollutant code: "
            f"{some_of(names, MOST_NAMED, quoted)}."
        )
        sheet.note("ff10-left-out", text, warning=True)
