"""Leave out the rows that sum or average the others, which would count everything twice."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import isclose
from typing import Any

from calc.files.tables.columns.analyte_names import is_a_pollutant
from calc.files.tables.columns.body import Body, Matched
from calc.files.tables.columns.header import Column
from calc.files.tables.columns.roles import POLLUTANT
from calc.files.tables.columns.titles import kind_of_unit
from calc.files.tables.import_log import ImportLog
from calc.files.tables.options import LEAVE_OUT, ImportOptions, Question
from calc.sheet import Fips, Quantity, Table, Text
from calc.sheet.problems import Unreadable, quoted
from calc.sheet.typed.numbers import read_number

TOTALS = "Totals and averages of other rows"
LIMITS = "Limits and thresholds, quoted for comparison"

_SURELY = re.compile(
    r"(?i)(?:(?:grand|sub|state|site|facility|county|plant|annual|overall|national)[- ]?)?"
    r"(?:totals?|sum|average|avg|mean|max(?:imum)?|min(?:imum)?)(?: emissions)?(?: ?\(.*\))?[.:]?"
    r"|all (?:sources|counties|facilities|sites)|state-?wide|nationwide|united states"
)
_PERHAPS = re.compile(
    r"(?i)\b(?:(?:sub)?totals?|sum|all|both|combined|overall|entire|\w*wide|usa?)\b"
    r"|^(?:facility|plant|site)$|^(?:(?:facility|plant|site) )?(?:pte|potential to emit|emissions)$"
)
_LIMIT = re.compile(
    r"(?i)(?:(?:permit|regulatory|major source|title v|psd|emissions?|reporting|annual) )*"
    r"(?:limits?|thresholds?)(?: ?\(.*\))?:?"
)
_STATE = re.compile(
    "(?i)(?:state of )?(?:Alabama|Alaska|Arizona|Arkansas|California|Colorado|Connecticut|Delaware"
    "|Florida|Georgia|Hawaii|Idaho|Illinois|Indiana|Iowa|Kansas|Kentucky|Louisiana|Maine|Maryland"
    "|Massachusetts|Michigan|Minnesota|Mississippi|Missouri|Montana|Nebraska|Nevada|Ohio|Oklahoma"
    "|New (?:Hampshire|Jersey|Mexico|York)|(?:North|South) (?:Carolina|Dakota)|Oregon|Pennsylvania"
    "|Rhode Island|Tennessee|Texas|Utah|Vermont|(?:West )?Virginia|Washington|Wisconsin|Wyoming"
    "|Puerto Rico|Canada)(?: state)?"
)
_WHOLE_STATE = re.compile(r"(?:[0-9]{7}US)?[0-9]{1,2}000")
_ADDITIVE = ("mass", "mass/time", "volume", "percentage", "")
_ROUNDING, _EXACTLY = 0.005, 0.001
_MOST_ROWS_SUMMED = 5000  # without a label to go by


def without_totals(
    body: Body, table: Table[Any], matched: Matched, options: ImportOptions, log: ImportLog
) -> Body:
    if len(body.rows) < 2 or options.totals == "keep" or body.headed.is_reshaped:
        return body
    fields = {matched[name]: it for name, it in table.row.fields.items() if name in matched}
    required = {column: field for column, field in fields.items() if field.required}
    naming = [column for column, field in required.items() if isinstance(field, Text)][:1]
    naming += [matched[POLLUTANT]] if POLLUTANT in matched else []
    limits = {n for column in naming[:1] for n in _rows_with(_LIMIT, column, body)}
    if limits and POLLUTANT in table.row.fields:
        body = body.keeping([n not in limits for n in range(len(body.rows))], log, LIMITS)
    totals = {n for column in naming or body.columns[:1] for n in _rows_with(_SURELY, column, body)}
    for column in (it for it, field in fields.items() if isinstance(field, Fips)):
        totals.update(_rows_with(_WHOLE_STATE, column, body) if table.chosen_by else ())
    if len(totals) == len(body.rows):
        return body  # the total is all that the user has
    for column, field in required.items() if naming else ():
        if isinstance(field, Quantity) and (kind := kind_of_unit(field.unit)) in _ADDITIVE:
            # Shares often add up by chance, so among them only a label counts.
            decision = "keep" if kind == "percentage" else options.totals
            totals |= set(_unlabeled(body, column, naming, totals, decision, log))
            break
    kept = [index not in totals for index in range(len(body.rows))]
    return body.keeping(kept, log, TOTALS) if totals else body


def _unlabeled(
    body: Body,
    column: Column,
    naming: list[Column],
    totals: set[int],
    decision: str | None,
    log: ImportLog,
) -> Iterator[int]:
    """The rows, besides the plain `totals`, that their figures show to be sums."""
    names = body.cells(naming[0])
    groups = body.cells(naming[1]) if naming[1:] else [""] * len(names)
    hints = {it for it in set(names) if not it or _STATE.fullmatch(it) or _PERHAPS.search(it)}
    suspects = {n for n, name in enumerate(names) if name in hints and not is_a_pollutant(name)}
    if not suspects and len(names) > _MOST_ROWS_SUMMED:
        return
    amounts = list(map(_amount, body.cells(column)))
    sums = dict(_sums(amounts, groups, totals, suspects))
    # A state may stand above only some of its counties.
    whole = _STATE.fullmatch(names[0]) and len(names) > 2 and amounts[0] > sum(amounts[1:])
    for index in sorted(sums.keys() | ({0} if whole else set())):
        said = f"Row {body.numbers[index]:,}, {quoted(names[index])}, may be the sum of other rows"
        if (index in suspects and index in sums) or decision == LEAVE_OUT:
            yield index
        elif not decision and sums.get(index) == 2:  # which is often chance
            log.warnings.append(f"{said}, and is counted too. If it is their total, remove it.")
        elif not decision:
            log.ask(Question("totals", f"{said}. Is it a total row?"))
    if len(heads := _group_heads(amounts)) > 1 and not (decision or sums or naming[1:]):
        said = f"Rows such as {quoted(names[heads[0]])} equal the sum of the rows under them"
        log.warnings.append(f"{said}, and are counted too. If they are subtotals, remove them.")
    for index in (n for n in totals if names[n].casefold() == "total"):
        if 0 < amounts[index] < max(amounts) and not naming[1:]:
            said = f"Row {body.numbers[index]:,} is left out as a total, but another row is larger."
            log.warnings.append(f"{said} If “Total” is a name, write it in full.")


def _group_heads(amounts: Sequence[float]) -> list[int]:
    """The first row of each group, if all the rows fall into groups that their first row sums."""
    heads, rest = list[int](), 0.0
    for index, amount in enumerate(amounts):
        if not heads or isclose(rest, 0, abs_tol=amounts[heads[-1]] * _ROUNDING):
            heads.append(index)
            rest = 2 * amount
        rest -= amount
    is_whole = heads and isclose(rest, 0, abs_tol=amounts[heads[-1]] * _ROUNDING)
    return heads if is_whole and len(amounts) > 2 * len(heads) else []


def _rows_with(pattern: re.Pattern[str], column: Column, body: Body) -> list[int]:
    found = set(filter(pattern.fullmatch, body.distinct(column)))
    return [n for n, cell in enumerate(body.cells(column)) if cell in found] if found else []


def _amount(cell: str) -> float:
    try:
        return read_number(cell).value
    except Unreadable:
        return 0


def _sums(
    amounts: Sequence[float], groups: Sequence[str], totals: set[int], suspects: set[int]
) -> Iterator[tuple[int, int]]:
    """Each row that equals a sum of others in its group, and how many those are.

    A suspect may also be the sum of the run of rows just above it, or just below.
    """
    parts: dict[tuple[str, int | None], list[float]] = defaultdict(list)
    runs, run = [], 0
    for index, (amount, group) in enumerate(zip(amounts, groups, strict=True)):
        run += index in totals or index in suspects
        runs.append(run)
        if index not in totals and index not in suspects and amount:
            parts[group, None].append(amount)
            parts[group, run].append(amount)
    sums = {key: sum(each) for key, each in parts.items()}
    for index, (amount, group, run) in enumerate(zip(amounts, groups, runs, strict=True)):
        among_them = index not in suspects
        scopes = [None] if among_them else [None, run - 1, run]
        for key in [(group, scope) for scope in scopes] if amount and index not in totals else ():
            others = len(parts.get(key, ())) - among_them
            rest = sums.get(key, 0) - amount * among_them
            if others > 1 and isclose(amount, rest, rel_tol=_EXACTLY if among_them else _ROUNDING):
                yield index, others
                break
