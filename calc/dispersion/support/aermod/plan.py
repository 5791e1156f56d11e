"""A plan of the building and its stack, with north at the top, and the wind that governs."""

from collections.abc import Mapping
from contextlib import suppress
from math import cos, hypot, radians, sin

from calc.dispersion.models.aermod.downwash.building import Block, Building
from calc.dispersion.models.aermod.screening import WorstHour
from calc.dispersion.support.aermod.inputs import AermodInputs
from calc.dispersion.support.model_result import meters
from calc.sheet import Sheet, Traced, show
from calc.sheet.charts import SKETCH_HEIGHT, SKETCH_WIDTH, Label, Sketch, Spot, Stroke
from calc.sheet.precision import rounded
from calc.sheet.problems import Unanswered

_COMPASS = ("north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest")
_MARGIN, _DOT, _ARROW, _BARB, _LABEL_GAP = 36, 5, 26, 8, 13  # pixels


def wind_direction(blocks: Mapping[Block | None, list[int]], worst: WorstHour) -> int | None:
    """The bearing that the wind blows from. None if the building has no part, or no known place.

    Where several directions meet the building alike, it is the first of them.
    """
    toward = blocks.get(worst.block) if worst.block else None
    return min((it + 180) % 360 or 360 for it in toward) if toward else None


def compass_point(bearing: float) -> str:
    """
    >>> compass_point(350), compass_point(120)
    ('north', 'southeast')
    """
    return _COMPASS[round(bearing / 45) % len(_COMPASS)]


def draw_plan(sheet: Sheet, inputs: AermodInputs, wind_from: int | None = None) -> None:
    """Draw as much as has been answered, from when the building has a width and a length."""
    with suppress(Unanswered):
        width, length = inputs.building_width, inputs.building_length
        if width is None or length is None:
            return
        short, long = sorted((width, length), key=lambda side: side.value)
        distance, direction, orientation = (
            it.value if isinstance(it := inputs.answers.get(name), Traced) else None
            for name in ("stack_distance", "stack_direction", "building_orientation")
        )
        if distance and direction is None:
            distance = None
        building = Building(0, long.value, short.value, orientation or 0, distance, direction or 0)
        sheet.sketch(_Plan(building).sketch([show(short), show(long)], wind_from))


def _step(start: Spot, bearing: float, length: float) -> Spot:
    """The spot that is this far along a bearing. Down the page is south."""
    return start[0] + length * sin(radians(bearing)), start[1] - length * cos(radians(bearing))


def _arrow(tip: Spot, bearing: float, length: float) -> Stroke:
    left, right = (_step(tip, bearing + turn, _BARB) for turn in (150, -150))
    return Stroke([_step(tip, bearing, -length), tip, left, tip, right], "line")


class _Plan:
    """A building, scaled so that it and its stack fill the sketch."""

    def __init__(self, building: Building) -> None:
        self._building = building
        stack = _step((0, 0), building.stack_direction, building.stack_distance or 0)
        across, down = zip(stack, *self._corners((0, 0), 1), strict=True)
        self._scale = scale = min(
            (SKETCH_WIDTH - 3 * _MARGIN) / (max(across) - min(across)),
            (SKETCH_HEIGHT - 2 * _MARGIN) / (max(down) - min(down)),
        )
        self._center = (
            (SKETCH_WIDTH - scale * (max(across) + min(across))) / 2,
            (SKETCH_HEIGHT - scale * (max(down) + min(down))) / 2,
        )
        self._stack = self._center[0] + scale * stack[0], self._center[1] + scale * stack[1]

    def _corners(self, center: Spot, scale: float) -> list[Spot]:
        _, long, short, bearing, *_ = self._building
        return [
            _step(_step(center, bearing, a * scale * long / 2), bearing + 90, b * scale * short / 2)
            for a, b in ((1, 1), (1, -1), (-1, -1), (-1, 1))
        ]

    def sketch(self, side_names: list[str], wind_from: int | None) -> Sketch:
        north = SKETCH_WIDTH - 12, 20
        strokes = [
            Stroke(self._corners(self._center, self._scale), "area"),
            _arrow(north, 0, _ARROW),
        ]
        labels = [Label("N", (north[0], 9)), *self._side_labels(side_names)]
        if self._building.stack_distance is not None:
            ring = [_step(self._stack, turn, _DOT) for turn in range(0, 360, 30)]
            strokes += [Stroke([self._center, self._stack], "guide"), Stroke(ring, "mark")]
            away = 0 if wind_from is None else wind_from + 180
            labels.append(_label("Stack", self._stack, away))
        if wind_from is not None:
            tip = _step(self._stack, wind_from, 2 * _DOT)
            strokes.append(_arrow(tip, wind_from + 180, _ARROW))
        return Sketch("Plan of the building", self._summary(wind_from), strokes, labels)

    def _side_labels(self, names: list[str]) -> list[Label]:
        """Each side's length, on whichever of its two walls is the farther from the stack."""
        building, labels = self._building, []
        reaches = building.long_side / 2, building.short_side / 2
        for name, turn, reach, place in zip(
            names, (0, 90), reaches, building.stack_place, strict=True
        ):
            outward = building.orientation + turn + (180 if place > 0 else 0)
            labels.append(_label(name, _step(self._center, outward, self._scale * reach), outward))
        return labels

    def _summary(self, wind_from: int | None) -> str:
        building = self._building
        if building.stack_distance is None:
            return "The stack's place is not given, so it is not drawn."
        along, across = map(abs, building.stack_place)
        outside = along - building.long_side / 2, across - building.short_side / 2
        if max(outside) > 1e-6:
            gap = meters(rounded(hypot(*(max(it, 0) for it in outside)), 2))
            where = f"{gap} from the wall, to the {compass_point(building.stack_direction)}"
        elif building.stack_distance:
            gap = meters(rounded(max(0, -max(outside)), 2))
            where = f"on the roof, {gap} from the nearest edge"
        else:
            where = "in the middle of the roof"
        wind = "" if wind_from is None else f" The arrow is the worst wind, from {wind_from}°."
        return f"The stack stands {where}.{wind}"


def _label(text: str, beside: Spot, bearing: float) -> Label:
    """A label that stands clear of a spot, along a bearing. To one side, it needs more room."""
    across, down = _step((0, 0), bearing, 1)
    half_width = 3.6 * len(text)
    return Label(text, (beside[0] + across * (half_width + 9), beside[1] + down * _LABEL_GAP))
