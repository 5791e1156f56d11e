"""The plume's path past a block: its rise, step by step, and then its drift along the streamlines.

AERMOD's steps are at most 1 m long. They are part of its answer, so a figure that is reported takes
the very same ones. To rank thousands of paths, a `rough` one takes several steps as one stride
wherever it is smooth.
"""

from bisect import bisect_left, bisect_right
from itertools import accumulate
from math import hypot, radians, sqrt, tan

from calc.dispersion.models.aermod.boundary_layer import GRAVITY, LEAST_WIND
from calc.dispersion.models.aermod.downwash.air import Profiles
from calc.dispersion.models.aermod.downwash.entry import Entry
from calc.dispersion.models.aermod.downwash.spreads import Turbulence, thinned
from calc.dispersion.models.aermod.downwash.wake import Section, Wake
from calc.dispersion.models.aermod.rise import STRONG_BUOYANCY, distance_to_final_rise
from calc.dispersion.models.aermod.sources import BLOCKED_VELOCITY, LEAST_SIZE, Stack

_LOWEST = 0.001  # m
_STEEPEST_ENTRY = tan(radians(20))
_LONGEST_RISE, _MOST_POINTS = 5000, 5000  # m along the path, and points on it
_RADIATION = 9.1e-11  # kg/(m² K³ s)
_COLDEST = -10  # K, against the air
_STRIDE = 0.2  # of the distance over which the air or the plume changes much
_BESIDE_THE_CAVITY = 0.4  # of that stride


class Path:
    """The height of the plume against distance. `entry` is None if the wake never takes it in."""

    def __init__(
        self,
        stack: Stack,
        profiles: Profiles,
        wake: Wake,
        turbulences: tuple[Turbulence, Turbulence],
        *,
        rough: bool,
    ) -> None:
        self._stack, self._profiles, self._wake = stack, profiles, wake
        self._stride = _STRIDE if rough else 0
        self._turbulences = turbulences
        self._last_chance = max(it.end for it in turbulences)
        self._out_of_reach = wake.out_of_reach(self._last_chance)
        self._step = profiles.step_at(stack.height)
        self.entry: Entry | None = None
        self._points: list[tuple[int, float, float]] = []
        """How many of AERMOD's points there are up to each of ours, and its x and z."""
        self._distances: list[float] = []
        self._heights: list[tuple[float, float]] = []
        if risen := self._rise():
            self._drift(*risen)
        if self.entry:
            self._distances, self._heights = self._thinned()
        del self._points  # a search keeps thousands of paths

    def height(self, x: float) -> float:
        """H: a straight line between the kept points, and level outside them."""
        distances, heights = self._distances, self._heights
        after = bisect_right(distances, x)
        if after == len(distances):
            return heights[-1][1]
        if not after:
            return heights[0][1]
        (near, low), (far, high) = heights[after - 1], heights[after]
        return low + (high - low) * (x - near) / (far - near)

    def _air(self, z: float, section: Section) -> tuple[float, float, float, float, float]:
        """The wind, its shear, γ, the temperature and the density, as the wake leaves them."""
        level, top, wind, shear, gamma, d_gamma, warmth, d_warmth, density, d_density = self._step
        if not level <= z < top:
            self._step = self._profiles.step_at(z)
            return self._air(z, section)
        up = z - level
        wind += shear * up
        if wind < LEAST_WIND:
            wind = LEAST_WIND
        if z < section[2]:
            _, _, _, factor, cavity_top, gradient = section
            if z > cavity_top:
                factor += gradient * (z - cavity_top)
            else:
                gradient = 0.0
            if factor < 0.01:
                factor = 0.01
            wind, shear = factor * wind, factor * shear + gradient * wind
        return wind, shear, gamma + d_gamma * up, warmth + d_warmth * up, density + d_density * up

    def _rise(self) -> tuple[float, float, float] | None:  # noqa: C901 - calls would double its time
        """Follow the rise by Heun's method. Gives the last step, lift and height; None for a miss.

        The plume is a tube of radius r that moves at U along the wind and W upward, so at V in all.
        With the air's wind u, temperature Ta and density ρa, these change along its length:

            mass, ρ V r²:                2 r ρa max(0.11 |V − u U/V| + 0.6 u |W|/V, u κ)
            momentum, mass × (U − u):    −r² ρ W du/dz
            upward momentum, mass × W:   g r² (ρa − ρ)
            heat, mass × (T − Ta):       −r² ρ W γ − 9.1×10⁻¹¹ r (T⁴ − Ta⁴)
        """
        wake, points, air = self._wake, self._points, self._air
        face, end, smooth_from = wake.face, wake.end, wake.cavity_end - wake.scale
        share, beside_the_cavity = self._stride, _BESIDE_THE_CAVITY * wake.scale
        x = along = lift = kappa = travelled = 0.0
        z = up = max(self._stack.height, _LOWEST)
        section = wake.section(-face)
        wind, shear, gamma, ambient, density = air(z, section)
        r, u, w, gas, last_x, step = _start(self._stack, wind, ambient)
        speed, own_density = hypot(u, w), density * ambient / gas
        mass = own_density * speed * r * r
        momentum, upward, heat = mass * (u - wind), mass * w, mass * (gas - ambient)
        count, stride, entry = 0, 1, None
        while True:
            place, ahead, rising, length = x - face, u / speed, w / speed, step * stride
            d_upward = GRAVITY * r * r * (density - own_density)
            if stride > 1:  # what its steps would meet on average, and at the last
                middle = (stride - 1) / 2
                section, place = wake.section(place + 2 * middle * ahead), place + middle * ahead
                kappa = entry.forced_growth(place) if entry and z <= section[1] else kappa
                z += middle * rising
            if z > section[0] and place <= end:
                lift += wake.slope(place, z) * length * ahead

            mixing = 0.11 * abs(speed - wind * ahead) + 0.6 * wind * abs(rising)
            d_mass = 2 * r * density * (mixing if mixing > wind * kappa else wind * kappa)
            d_momentum = -mass * rising * shear
            radiated = (gas * gas + ambient * ambient) * (gas + ambient) * (gas - ambient)
            d_heat = -mass * rising * gamma - _RADIATION * r * radiated
            z = up + length * rising + lift
            if stride > 1:
                wind, _, _, ambient, density = air(max(z - rising, _LOWEST), section)
            next_mass = mass + length * d_mass
            u = wind + (momentum + length * d_momentum) / next_mass
            w = (upward + length * d_upward) / next_mass
            warmer = (heat + length * d_heat) / next_mass
            gas = ambient + (warmer if warmer > _COLDEST else _COLDEST)
            speed, own_density = hypot(u, w), density * ambient / gas
            r = sqrt(next_mass / (own_density * speed))

            wind, shear, gamma, ambient, density = air(z if z > _LOWEST else _LOWEST, section)
            next_ahead, next_rising, half = u / speed, w / speed, length / 2
            mixing = 0.11 * abs(speed - wind * next_ahead) + 0.6 * wind * abs(next_rising)
            mixing = mixing if mixing > wind * kappa else wind * kappa
            radiated = (gas * gas + ambient * ambient) * (gas + ambient) * (gas - ambient)
            mass += half * (d_mass + 2 * r * density * mixing)
            momentum += half * (d_momentum - next_mass * next_rising * shear)
            upward += half * (d_upward + GRAVITY * r * r * (density - own_density))
            heat += half * (d_heat - next_mass * next_rising * gamma - _RADIATION * r * radiated)
            x = along = along + half * (ahead + next_ahead)
            up += half * (rising + next_rising)
            u, w, warmer = wind + momentum / mass, upward / mass, heat / mass
            gas = ambient + (warmer if warmer > _COLDEST else _COLDEST)
            speed, own_density = hypot(u, w), density * ambient / gas
            r = sqrt(mass / (own_density * speed))

            z, place = up + lift if up + lift > _LOWEST else _LOWEST, x - face
            section = wake.section(place)
            if not entry and (place >= self._last_chance or z > self._out_of_reach):
                return None
            if x >= 0:
                if z <= section[1] and (
                    w <= _STEEPEST_ENTRY * u if u > 0 else w >= _STEEPEST_ENTRY * u
                ):
                    entry = entry or self._enter(x, up)
                    kappa = entry.forced_growth(place)
                count += stride
                points.append((count, x, z))
                if x >= last_x:
                    break
            wind, shear, gamma, ambient, density = air(z, section)
            if x < 0:
                x, section = 0.0, wake.section(-face)
            if w < 0:
                break
            step, travelled = 2 * step if step < 0.5 else 1.0, travelled + length
            if travelled >= _LONGEST_RISE:
                break
            stride, longest = 1, share * travelled
            if longest >= 2:
                smooth = place - smooth_from if place > wake.cavity_end else beside_the_cavity
                longest = min(longest, share * smooth, last_x - x)
                if d_upward < 0:  # the rise may be about to end
                    longest = min(longest, -upward / d_upward / 4)
                if place < self._last_chance + 4:  # the wake's top and its end are sharp edges
                    longest = min(longest, 4 * abs(z - section[1]), self._last_chance - place)
                stride = int(longest) if longest > 1 else 1
        return step, lift, z

    def _enter(self, x: float, height: float) -> Entry:
        rise = height - self._stack.height
        self.entry = Entry(self._wake, self._turbulences, x, height, rise, rough=bool(self._stride))
        return self.entry

    def _drift(self, step: float, lift: float, z: float) -> None:
        """Follow the streamlines from the end of the rise to the end of the wake."""
        wake, points = self._wake, self._points
        count, x, z = points[-1] if points else (0, 0.0, z)
        place, unlifted = x - wake.face, z - lift
        step = max(step, (wake.end - place) / max(1, _MOST_POINTS - count))
        last = count + int((wake.end - place) / step)
        short, near_entry = int(self._stride * _BESIDE_THE_CAVITY * wake.scale / step) or 1, False
        while count < last:
            behind, stride, enclosed, enters = place - wake.cavity_end, short, False, False
            if behind > 0:
                stride = int(self._stride * (behind + wake.scale) / step) or 1
            if behind <= 0 or not self.entry:
                cavity_top, sheltered_top, *_ = wake.section(place)
                enclosed, enters = z <= cavity_top, z <= sheltered_top and not self.entry
            stride = 1 if not self.entry and (near_entry or enters) else min(stride, last - count)
            next_place = place + stride * step
            next_z = z if enclosed else max(z + self._sinking(place, z, step, stride), _LOWEST)
            if not self.entry:
                if stride > 1 and next_z <= wake.section(next_place)[1]:
                    near_entry = True  # go back, and find the very step at which it enters
                    continue
                if next_place >= self._last_chance:
                    return
                if enters:
                    self._enter(next_place + wake.face, unlifted)
            count, place, z = count + stride, next_place, next_z
            points.append((count, place + wake.face, z))

    def _sinking(self, place: float, z: float, step: float, stride: int) -> float:
        """The change in height over a stride. Each step of it uses the height at which it began."""
        slope = self._wake.slope
        if stride == 1:
            return step * (slope(place, z) + slope(place + step, z)) / 2
        middle = place + stride * step / 2
        halfway = z + (stride - 1) * step / 2 * slope(middle, z)
        return stride * step * slope(middle, halfway if halfway > _LOWEST else _LOWEST)

    def _thinned(self) -> tuple[list[float], list[tuple[float, float]]]:
        """The points that AERMOD keeps, and for each the least x of it and those after it.

        The second is in order even if the plume has run backward.
        """
        points, kept, after = self._points, [], 0
        counts = [it[0] for it in points]
        for index in thinned(counts[-1]):
            after = bisect_left(counts, index + 1, after)
            count, x, z = points[after]
            if count > index + 1:
                earlier, near, low = points[after - 1]
                share = (count - index - 1) / (count - earlier)
                x, z = x + (near - x) * share, z + (low - z) * share
            kept.append((x, z))
        return list(accumulate((x for x, _ in reversed(kept)), min))[::-1], kept


def _start(
    stack: Stack, wind: float, air: float
) -> tuple[float, float, float, float, float, float]:
    """The plume's r, U, W and temperature at the outlet, the x where it stops rising, and a step.

    There is no downwash at the stack's tip, and a horizontal outlet points downwind.
    """
    diameter, velocity = max(stack.diameter, LEAST_SIZE), max(stack.velocity, LEAST_SIZE)
    r, u, w = {
        "open": (diameter / 2, 2e-6, velocity),
        "capped": (diameter, velocity / 4, BLOCKED_VELOCITY),
        "horizontal": (diameter / 2, velocity, BLOCKED_VELOCITY),
    }[stack.outlet]
    gas, wind = stack.gas_in(air), max(wind, 1)
    flux = GRAVITY * velocity * diameter * diameter * (gas - air) / (4 * gas)
    ratio = max(1, w / wind)
    as_a_jet = 8 * r * ratio * (1 + 3 / ratio) ** 2
    if not flux:
        last_x, rise = as_a_jet, 6 * r * w / wind
    elif flux < STRONG_BUOYANCY:
        last_x, rise = max(as_a_jet, distance_to_final_rise(flux)), 21.425 * flux**0.75 / wind
    else:
        last_x, rise = distance_to_final_rise(flux), 38.71 * flux**0.6 / wind
    return r, u, w, gas, last_x, min(1, max(0.1, rise) / 2)
