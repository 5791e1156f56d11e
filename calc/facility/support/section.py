"""The site in section and to scale, above the risk against the same distances."""

from collections.abc import Sequence
from typing import NamedTuple

from calc.dispersion.support.aermod.side_view import SideView
from calc.sheet.charts import Label, Sketch, Spot, Stroke
from calc.sheet.display import show_number, show_quantity
from calc.sheet.precision import rounded
from calc.sheet.units import convert

_WIDTH, _LEFT, _RIGHT = 360, 12, 348  # pixels, as are the next
_LOWEST_SKY, _HIGHEST_SKY, _ABOVE = 50, 150, 24
_ROW, _PLOT, _LETTER = 17, 90, 6.8
_FENCE, _HOUSE = 9, 7
_FARTHEST_HOME = 4  # times the rest of the picture; any farther would shrink that to nothing
_STEPS = 48

Point = tuple[float, float]


class Curve(NamedTuple):
    """What is plotted under the site, against meters."""

    title: str
    points: Sequence[Point]
    benchmark: float | None


def draw_section(name: str, view: SideView, home: float | None, curve: Curve, unit: str) -> Sketch:
    """`unit` is the one in which lengths are labeled."""
    return _Section(view, home, unit).sketch(name, curve)


class _Section:
    def __init__(self, view: SideView, home: float | None, unit: str) -> None:
        self._view, self._home, self._unit = view, home, unit
        building = view.building or [(0, 0)]
        reach = max(view.fence, view.worst, *(x for x, _ in (*building, *view.cavity)))
        self._home_is_drawn = home is not None and home <= _FARTHEST_HOME * reach
        reach = 1.15 * max(reach, home or 0 if self._home_is_drawn else 0)
        self._start = min(0, *(x for x, _ in building)) - 0.06 * reach
        tallest = 1.3 * max(1, view.height, *(z for _, z in (*building, *view.cavity)))
        self._scale = min((_RIGHT - _LEFT) / (reach - self._start), _HIGHEST_SKY / tallest)
        self._end = self._start + (_RIGHT - _LEFT) / self._scale
        self._distances = [self._end * step / _STEPS for step in range(_STEPS + 1)]
        highest = max(tallest, *map(view.plume, self._distances[1:]), view.ground(self._end))
        self._ground = _ABOVE + min(_HIGHEST_SKY, max(_LOWEST_SKY, 1.1 * highest * self._scale))
        self._strokes: list[Stroke] = []
        self._labels: list[Label] = []

    def _spot(self, x: float, z: float = 0) -> Spot:
        across = _LEFT + (x - self._start) * self._scale
        return across, max(_ABOVE - 4, self._ground - z * self._scale)

    def _length(self, meters: float) -> str:
        return show_quantity(rounded(convert(meters, "m", self._unit), 3), self._unit)

    def _label(self, text: str, across: float, down: float) -> None:
        half = _LETTER * len(text) / 2
        self._labels.append(Label(text, (min(max(across, half), _WIDTH - half), down)))

    def sketch(self, name: str, curve: Curve) -> Sketch:
        self._draw_the_source()
        below = self._draw_the_places()
        bottom = self._draw_the_curve(curve, below + _ROW)
        title = f"{name} and its surroundings, to scale"
        return Sketch(title, self._summary(), self._strokes, self._labels, (_WIDTH, round(bottom)))

    def _draw_the_source(self) -> None:
        view, spot = self._view, self._spot
        path = [spot(0, view.height), *(spot(x, view.plume(x)) for x in self._distances[1:])]
        in_view = [
            it for it, before in zip(path, [path[0], *path], strict=False) if before[1] > _ABOVE - 4
        ]
        ground = [spot(self._start), *(spot(x, view.ground(x)) for x in self._distances)]
        across, top = path[0]
        stack = [(across + side, down) for side, down in ((-1.5, top), (1.5, top))]
        stack += [(across + side, self._ground) for side in (1.5, -1.5)]
        self._strokes += [
            *([Stroke([spot(*it) for it in view.cavity], "haze")] if view.cavity else []),
            *([Stroke([spot(*it) for it in view.building], "area")] if view.building else []),
            Stroke(in_view, "guide"),
            Stroke(stack, "mark"),
            Stroke(ground, "line"),
        ]
        self._label(f"Stack {self._length(view.height)}", across, 8)
        if len(in_view) > _STEPS / 2:
            self._label("Plume", in_view[-4][0], in_view[-4][1] - 11)

    def _draw_the_places(self) -> float:
        """Draw the fence and the home, with labels below, and return the next free line."""
        view, home = self._view, self._home
        x, y = self._spot(view.fence, view.ground(view.fence))
        self._strokes.append(Stroke([(x, y), (x, y - _FENCE)], "curve"))
        named = [(f"Fence at {self._length(view.fence)}", x)]
        if view.building:
            left, roof = min(x for x, _ in view.building), max(z for _, z in view.building)
            named.insert(0, (f"Building {self._length(roof)} high", self._spot(left)[0]))
        if home is not None and self._home_is_drawn:
            x, y = self._spot(home, view.ground(home))
            outline = ((-1, 0), (-1, -1), (0, -1.8), (1, -1), (1, 0))
            self._strokes.append(
                Stroke([(x + a * _HOUSE, y + b * _HOUSE) for a, b in outline], "area")
            )
            named.append((f"Home at {self._length(home)}", x))
        elif home is not None:
            named.append((f"Home at {self._length(home)} →", _WIDTH))
        down, taken = self._ground + 12, 0.0
        for text, across in named:
            half = _LETTER * len(text) / 2
            across = min(max(across, half), _WIDTH - half)
            down += _ROW * (taken > 0 and across - half < taken + 6)
            self._label(text, across, down)
            taken = across + half
        return down + _ROW

    def _draw_the_curve(self, curve: Curve, top: float) -> float:
        """Draw it under the site, and return the bottom of the picture."""
        points = [it for it in curve.points if it[0] <= self._end]
        peak = max(points, key=lambda point: point[1], default=(0, 0))
        highest, floor = max(peak[1], curve.benchmark or 0) or 1, top + 2 * _ROW + _PLOT

        def spot(x: float, value: float) -> Spot:
            return self._spot(x)[0], floor - _PLOT * value / highest

        self._label(curve.title, 0, top)
        self._strokes.append(Stroke([spot(0, highest), spot(0, 0), spot(self._end, 0)], "line"))
        places = [self._view.fence, *([self._home] if self._home and self._home_is_drawn else [])]
        self._strokes += (Stroke([spot(x, highest), spot(x, 0)], "guide") for x in places)
        if curve.benchmark is not None:
            line = [spot(x, curve.benchmark) for x in (0, self._end)]
            self._strokes.append(Stroke(line, "limit"))
            self._label(
                f"Benchmark {show_number(curve.benchmark)}", line[0][0] + 44, line[0][1] - 10
            )
        self._strokes.append(Stroke([spot(*it) for it in points], "curve"))
        across, down = spot(*peak)
        self._label(f"Highest {show_number(peak[1], 2)}", across + 46, down - 9)
        step = rounded(convert(self._end, "m", self._unit) / 2, 1, "down")
        for x in (convert(times * step, self._unit, "m") for times in range(3)):
            self._label(self._length(x), spot(x, 0)[0], floor + 12)
        return floor + _ROW + 6

    def _summary(self) -> str:
        view, said = self._view, ""
        if view.cavity:
            said = " Gray is the building's cavity, where air swirls back to the ground."
        return (
            f"The stack is {self._length(view.height)} high, and the fence is "
            f"{self._length(view.fence)} away. The dotted line is the plume's center in the worst "
            f"hour, which is felt most at {self._length(view.worst)}.{said}"
        )
