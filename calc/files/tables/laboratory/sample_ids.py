"""Notice when one location gathers samples that could be separate emission points."""

from collections.abc import Iterator, Sequence

from calc.files.tables.columns import lab_terms
from calc.files.tables.columns.header import Column
from calc.files.tables.columns.titles import key_of
from calc.files.tables.laboratory.results import Results
from calc.sheet.problems import quoted

_KEYS = frozenset(map(key_of, lab_terms.LOCATION))


def mixed_samples(taken: Sequence[Results], unused: Sequence[Column]) -> Iterator[str]:
    """A warning for each unused column that gives one location's samples different names."""
    for column in (it for it in unused if key_of(it.title) in _KEYS):
        first_dates: dict[str, dict[str, str]] = {}
        for results in taken:
            dates = first_dates.setdefault(results.location, {})
            for cells, day in zip(results.rows, results.dates(), strict=True):
                if (name := column.of(cells)) and not lab_terms.DUPLICATE_NAME.search(name):
                    dates.setdefault(name, day)
        if mixed := [
            place for place, dates in first_dates.items() if _may_be_several(place, dates)
        ]:
            one, other, *_ = map(quoted, first_dates[mixed[0]])
            more = f", and likewise at {len(mixed) - 1:,} more" if len(mixed) > 1 else ""
            yield (
                f"Samples such as {one} and {other} count as the one point "
                f"{quoted(mixed[0])}{more}. If they are separate points, take the point from "
                f"the column {quoted(column.label)}."
            )


def _may_be_several(location: str, dates: dict[str, str]) -> bool:
    """`MW-1-0314` and `MW-1-0414`, each on its own date, are plainly one well."""
    named_after_it = all(key_of(location) in key_of(it) for it in dates)
    return len(dates) > 1 and not (named_after_it and len(set(dates.values())) == len(dates))
