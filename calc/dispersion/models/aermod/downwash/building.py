"""A rectangular building, and the block that it presents to each wind direction."""

from math import cbrt, cos, inf, radians, sin
from typing import NamedTuple

DIRECTIONS = range(10, 361, 10)
"""The bearings that the wind blows toward, in degrees clockwise from north."""

_FINE_DIRECTIONS = 1440
_INFLUENCE_DOWNWIND, _INFLUENCE_UPWIND = 5, 2  # times the lesser of height and width
_ON_THE_EDGE = 1e-6  # m


class Block(NamedTuple):
    """The building as one wind direction meets it."""

    height: float
    width: float
    length: float
    face: float
    """From the stack to the upwind face. It is positive if that face is downwind of the stack."""
    offset: float
    """Across the wind, from the stack to the block's middle."""

    @property
    def scale(self) -> float:
        """Bs = B^⅔ [min(max(Bh, Bw), 8B)]^⅓, where B = min(Bh, Bw)."""
        lesser, greater = sorted((self.height, self.width))
        return cbrt(lesser * lesser * min(greater, 8 * lesser))

    @property
    def cavity_length(self) -> float:
        """Λ = 1.8 Bw / [a^e (1 + 0.24 Bw/Bh)], where a is Bl/Bh kept within 0.3 to 3."""
        breadth = self.width / self.height
        power = min(max(0.3 * (breadth - 0.33) / 0.67, 0), 0.3)
        depth = min(max(self.length / self.height, 0.3), 3)
        return float(1.8 * self.width / (depth**power * (1 + 0.24 * breadth)))


class Building(NamedTuple):
    """A building and the stack's place, in m and in degrees clockwise from north."""

    height: float
    long_side: float
    short_side: float
    orientation: float = 0
    """The bearing of the long side."""
    stack_distance: float | None = None
    """From the building's center. None if the stack's place is unknown."""
    stack_direction: float = 0

    def blocks(self) -> dict[Block | None, list[int]]:
        """Each distinct block, with its directions. None stands for those that have no block.

        If the stack's place is unknown, these are blocks for a spread of places, and no directions.
        """
        if self.stack_distance is None:
            return {block: [] for block in (*self._assumed_blocks(), None)}
        widest = self._widest_influence()
        blocks: dict[Block | None, list[int]] = {}
        for toward in DIRECTIONS:
            blocks.setdefault(self._block(toward, widest), []).append(toward)
        return blocks

    def covers(self, toward: float, x: float) -> bool:
        """Whether the point at this bearing and distance from the stack is within the walls."""
        turn = radians(toward - self.orientation)
        along, across = self.stack_place
        outside = max(
            abs(along + x * cos(turn)) - self.long_side / 2,
            abs(across + x * sin(turn)) - self.short_side / 2,
        )
        return outside <= _ON_THE_EDGE

    @property
    def stack_place(self) -> tuple[float, float]:
        """From the center: along the long side, and across it to the right."""
        turn, distance = radians(self.stack_direction - self.orientation), self.stack_distance or 0
        return distance * cos(turn), distance * sin(turn)

    def _projection(self, angle: float) -> tuple[float, float]:
        """The width and the length, for a wind at this angle to the long side."""
        along, across = abs(cos(radians(angle))), abs(sin(radians(angle)))
        long, short = self.long_side, self.short_side
        return long * across + short * along, long * along + short * across

    def _block(self, toward: float, widest: float) -> Block | None:
        """The block for one direction, as EPA's building processor BPIPPRM finds it."""
        width, length = self._projection(toward - self.orientation)
        turn, distance = radians(self.stack_direction - toward), self.stack_distance or 0
        face, offset = -length / 2 - distance * cos(turn), distance * abs(sin(turn))
        lesser = min(self.height, width)
        beyond = max(offset - (width + lesser) / 2, face - _INFLUENCE_UPWIND * lesser)
        if not widest or beyond > _ON_THE_EDGE:
            return None
        if lesser > widest + _ON_THE_EDGE:
            width = widest
        # Rounding twice gives mirror images the same block, whatever the noise in their sines.
        return Block(*(round(round(it, 9), 2) for it in (self.height, width, length, face, offset)))

    def _widest_influence(self) -> float:
        """The largest B = min(Bh, Bw) of any wind that meets the building within 5B upwind."""
        widest = 0.0
        for step in range(_FINE_DIRECTIONS):
            angle = 360 * step / _FINE_DIRECTIONS - self.orientation
            lesser = min(self.height, self._projection(angle)[0])
            if lesser > widest and self._distance_upwind(angle) <= _INFLUENCE_DOWNWIND * lesser:
                widest = lesser
        return widest

    def _distance_upwind(self, angle: float) -> float:
        """From the stack straight upwind to the walls: 0 on the roof, and infinite for a miss."""
        enters, leaves = 0.0, inf
        upwind = -cos(radians(angle)), -sin(radians(angle))
        sides = self.long_side, self.short_side
        for start, speed, side in zip(self.stack_place, upwind, sides, strict=True):
            half = side / 2 + _ON_THE_EDGE
            near, far = sorted((wall - start) / (speed or 1e-30) for wall in (-half, half))
            enters, leaves = max(enters, near), min(leaves, far)
        return enters if enters <= leaves else inf

    def _assumed_blocks(self) -> list[Block]:
        """Our own spread of 48 places, from upwind of the building to the middle of its cavity."""
        blocks = []
        for angle in (0, 45, 90):
            width, length = (round(it, 9) for it in self._projection(angle))
            lesser = min(self.height, width)
            behind = length + Block(self.height, width, length, 0, 0).cavity_length / 2
            faces = (2 * lesser, lesser / 2, *(-length * n / 4 for n in range(5)), -behind)
            blocks += [
                Block(self.height, width, length, face, offset)
                for face in faces
                for offset in (0, width / 2 + lesser / 3)
            ]
        return blocks
