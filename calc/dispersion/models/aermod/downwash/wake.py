"""The air round one block: its cavity, its wake, its streamlines and its slowed wind.

None of it depends on the weather. All of it is at the stack's own offset across the wind.
"""

from math import cbrt, log, sqrt

from calc.dispersion.models.aermod.downwash.building import Block

WAKE_LENGTH = 15  # times the scale Bs
_BUBBLE = 0.22  # the height of the bubble on the roof, times Bs
_REATTACHMENT = 0.9  # times Bs
_DEFICIT = 0.7  # of the wind, at the lee face
_NOWHERE = -1.0  # the top of a region that is not there

Section = tuple[float, float, float, float, float, float]
"""The air at one ξ. The heights up to which a point is in the cavity, is sheltered, and has a
slowed wind; then the wind's factor F0, the height Zc above which that grows, and its gradient."""

_OPEN_AIR: Section = (_NOWHERE, _NOWHERE, _NOWHERE, 1, 0, 0)


class Wake:
    """One block's wake. `cavity_end` is ξe, and `end` is where the streamlines are level again."""

    def __init__(self, block: Block) -> None:
        self.block = block
        self.height, self.width, self.length, self.face, self.offset = block
        self.scale = scale = block.scale
        self.cavity_length = block.cavity_length
        self.cavity_end = self.length + self.cavity_length
        self.end = self.length + WAKE_LENGTH * scale
        self.reattaches = _REATTACHMENT * scale < self.length
        self.cavity_top = self.height + (0 if self.reattaches else _BUBBLE * scale)
        self._height_cubed, self._deepening = self.height**3, 1.728 * scale * scale
        self._widening, self._half_width = cbrt(scale * scale) / 3, self.width / 2
        self._fall = self.cavity_end - scale / 2
        self._sideways = min(max(1 - 3 * (self.offset - self.width / 2) / scale, 0), 1)
        self._near_the_ground = 0.3 * max(1, (self.height / (2 * self.width)) ** 2)
        self._lowest_lifted = 0.67 * min(self.height, 2 * self.height - scale)

    def top(self, place: float) -> float:
        """Zw = (Bh³ + 1.728 Bs² ξ)^⅓."""
        return cbrt(self._height_cubed + self._deepening * place)

    def half_width(self, place: float) -> float:
        """Yw = Bw/2 + (Bs/3) (ξ/Bs)^⅓."""
        return self._half_width + self._widening * cbrt(place)

    def cavity(self, place: float) -> tuple[float, float]:
        """Zc and Yc. Each swells along a parabola, and closes along an ellipse."""
        scale, end = self.scale, self.cavity_end
        if not 0 <= place < end:
            return 0, 0
        crest, top = self.length if self.reattaches else scale / 2, self.cavity_top
        if place > crest:
            share = (place - crest) / (end - crest)
            top *= sqrt(1 - share * share)
        elif not self.reattaches:
            top -= 4 * _BUBBLE * (place - crest) * (place - crest) / scale
        widest, past = self._half_width + scale / 3, place - scale
        if past <= 0:
            return top, widest - past * past / (3 * scale)
        share = past / (end - scale)
        return top, widest * sqrt(1 - share * share)

    def section(self, place: float) -> Section:
        """The air at one ξ. The block itself is not solid, and counts as cavity.

        F0 = 1 − 2 δ Zw / (Zw + Zc), where the deficit δ peaks at the lee face
        """
        if place <= 0:
            return _OPEN_AIR
        offset, length, cavity_top, enclosed = self.offset, self.length, 0.0, _NOWHERE
        if place < self.cavity_end:
            cavity_top, cavity_side = self.cavity(place)
            if offset <= cavity_side:
                enclosed = cavity_top
            if place < length and offset < self._half_width and enclosed < self.height:
                enclosed = self.height
        if place < length:
            deficit = _DEFICIT * place / length
        else:
            deficit = _DEFICIT * (1 + (place - length) / self.scale) ** (-2 / 3)
        if offset > self._half_width:
            side = self.half_width(place)
            if offset >= side:
                return enclosed, enclosed, _NOWHERE, 1, 0, 0
            inner = max(self._half_width, side - self.scale / 3)
            if offset > inner:
                deficit *= (side - offset) / (side - inner)
        top = cbrt(self._height_cubed + self._deepening * place)
        lost = 2 * deficit * top / (top + cavity_top)
        lost = lost if lost < 1 else 1.0
        gradient = lost / (top - cavity_top) if top > cavity_top else 0.0
        return enclosed, top if top > enclosed else enclosed, top, 1 - lost, cavity_top, gradient

    def slope(self, place: float, z: float) -> float:
        """The slope of the streamlines, which rise over the block and sink behind it."""
        scale, above = self.scale, z - self.height
        if place > scale / 2:
            if place > self.cavity_end:
                slope = -2 * scale / (self._fall * (place - self.cavity_end + scale))
            else:
                slope = (scale - 2 * place) / (self._fall * self._fall)
            fading = (
                scale / (above + scale) if above > 0 else (z / self.height) ** self._near_the_ground
            )
            return _BUBBLE * scale * slope * fading * self._sideways
        if place < -scale or (place < 0 and z <= self._lowest_lifted):
            return 0
        slope = 2 + 2 * place / scale if place < 0 else 4 - 8 * place / scale
        fading = scale / (above + scale) if above > 0 else 1.0
        return _BUBBLE * slope * fading * fading * fading * self._sideways

    def out_of_reach(self, place: float) -> float:
        """A height from which no streamline comes down into the wake before this ξ.

        Above the roof, a streamline's (z − Bh + Bs)² falls by the same amount at any height.
        """
        scale = self.scale
        behind = log(1 + max(0, place - self.cavity_end) / scale)
        sinking = _BUBBLE * scale * (1 + 2 * scale / abs(self._fall) * behind) * self._sideways
        highest = max(self.top(place), self.cavity_top) - self.height + scale
        return sqrt(highest * highest + 2 * scale * sinking) + self.height - scale + 1

    def cavity_exit(self, z: float) -> float:
        """The first ξ behind the block at which a receptor this high is out of the cavity."""
        inside, outside = self.length, self.cavity_end
        for _ in range(30):
            middle = (inside + outside) / 2
            inside, outside = (
                (middle, outside) if z <= self.section(middle)[0] else (inside, middle)
            )
        return outside + 1e-6
