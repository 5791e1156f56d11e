"""What passes along Nebraska's worksheets, from the permit to the monitoring."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from calc.nebraska.support.emission_points import AtPoint
from calc.nebraska.support.scope import RiskScope, Scope
from calc.sheet import LinkedRow, Output
from calc.sheet.links import as_typed


class Cleanup(NamedTuple):
    """A cleanup's emission points and its answers about the guidance's limits, as typed."""

    points: Sequence[LinkedRow]
    scope: Mapping[str, object]
    days: str | None = None
    """The longest that any point will run."""
    other_carcinogens: Sequence[str] = ()
    """Those that the laboratory found, besides benzene."""


EMISSION_POINTS = Output[Cleanup](
    "a cleanup's emission points", is_part_of_a_site=True, is_due_next=True
)
PLANNED_CLEANUP = Output[Cleanup]("a cleanup's points and duration", is_part_of_a_site=True)
START_DATE = Output[str]("the start of operation")


def point_row(row: AtPoint, **answers: object) -> LinkedRow:
    cells = {"point": row.point, "system": row.system, **answers}
    return LinkedRow({name: as_typed(answer) for name, answer in cells.items()}, row.row_path)


def cleanup(site: Scope, points: Iterable[LinkedRow], days: object = None) -> Cleanup:
    scope = {name: as_typed(site.answers.get(name)) for name in RiskScope.fields}
    return Cleanup(list(points), scope, as_typed(days))
