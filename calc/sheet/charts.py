"""What a chart shows. How it is drawn is up to each report."""

from collections.abc import Collection, Sequence
from datetime import date
from typing import Literal, NamedTuple

from calc.sheet.display import show_quantity


class Limit(NamedTuple):
    label: str
    value: float


class Series(NamedTuple):
    label: str
    points: Sequence[tuple[date | float, float]]
    breaks: Collection[int] = ()
    """The points that no line leads to, since the record has a gap before them."""
    filled: bool = False
    """The space under it is shaded, as for the ground. Its points must make level steps."""


class Shading(NamedTuple):
    label: str
    spans: Sequence[tuple[date | float, date | float]]


class LineChart(NamedTuple):
    title: str
    summary: str
    """What the chart shows, in words, for whoever cannot see it."""
    axis: str
    series: Sequence[Series]
    """One or two, over dates, times or numbers. The first is what counts."""
    limit: Limit | None = None
    across: str = ""
    """What the numbers along the bottom are."""
    marks: Sequence[Limit] = ()
    """Places along the bottom to point out."""
    logarithmic: bool = False
    """Of the numbers along the bottom."""
    from_zero: bool = True
    shaded: Shading | None = None


class Bar(NamedTuple):
    label: str
    value: float
    text: str

    @classmethod
    def of(cls, label: str, value: float, unit: str) -> "Bar":
        return cls(label, value, show_quantity(value, unit))


class BarChart(NamedTuple):
    title: str
    summary: str
    bars: Sequence[Bar]
    limit: Limit | None = None


SKETCH_WIDTH, SKETCH_HEIGHT = 300, 220
Spot = tuple[float, float]
"""Across and down a sketch, in pixels."""


class Stroke(NamedTuple):
    points: Sequence[Spot]
    kind: Literal["area", "mark", "haze", "line", "guide", "curve", "limit"]
    """The first three are filled shapes. A guide is a faint line."""


class Label(NamedTuple):
    text: str
    center: Spot


class Sketch(NamedTuple):
    """A small drawing of the answers themselves, by which the user can check them."""

    title: str
    summary: str
    strokes: Sequence[Stroke]
    labels: Sequence[Label]
    size: tuple[int, int] = SKETCH_WIDTH, SKETCH_HEIGHT


Chart = LineChart | BarChart | Sketch
