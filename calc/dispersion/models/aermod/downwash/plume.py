"""One stack's plume past one block in one hour, and its concentration in µg/m³ for each g/s."""

from math import exp, hypot
from typing import Literal

from calc.dispersion.models.aermod.dividing_streamline import BY_DAY
from calc.dispersion.models.aermod.downwash.air import Ambient, Profiles
from calc.dispersion.models.aermod.downwash.cavity import CaughtGas, caught_share
from calc.dispersion.models.aermod.downwash.entry import RISE_PER_SPREAD
from calc.dispersion.models.aermod.downwash.path import Path
from calc.dispersion.models.aermod.downwash.spreads import Turbulence
from calc.dispersion.models.aermod.downwash.wake import WAKE_LENGTH, Wake
from calc.dispersion.models.aermod.plume import MICROGRAMS, Plume
from calc.dispersion.models.aermod.reflections import ROOT_TWO_PI, under_a_lid
from calc.dispersion.models.aermod.sources import Stack

_FADED = 5.5  # times the wake's reach, from where its weight is under 10⁻⁴ and is left out

WakeSource = tuple[Literal["plume", "inside", "leaving"], float, float, float, float]
"""The plume itself, or gas inside or leaving the cavity: its share q, σy, σz and V."""


class WakePlume:
    """The wake's concentration Cw, blended with the `ordinary` plume's: Γ Cw + (1 − Γ) Ca."""

    def __init__(
        self, stack: Stack, ordinary: Plume, profiles: Profiles, wake: Wake, *, rough: bool = False
    ) -> None:
        self.ordinary, self.wake, layer = ordinary, wake, ordinary.layer
        self._lid = None if layer.stable else layer.mixing_height
        self.downwash_ends = 0.0
        """The distance from which the building has no effect."""
        if self._lid is not None and stack.height > self._lid:
            return
        self._ambient = ambient = Ambient(layer, wake)
        up, across = (Turbulence(wake, ambient, vertical=it) for it in (True, False))
        self.path = Path(stack, profiles, wake, (up, across), rough=rough)
        if not (entry := self.path.entry):
            return
        self._reach = max(WAKE_LENGTH * wake.scale, up.reach, across.reach)
        self.downwash_ends = wake.face + _FADED * self._reach
        self._entered, self._spreads = entry.x, entry.spreads(self.path.height)
        self.caught = caught_share(wake, self.path, entry)
        if self.caught:
            level, _, wind, shear, *_ = profiles.step_at(wake.height)
            ratio = (wind + shear * (wake.height - level)) / ordinary.release.wind
            self._gas = CaughtGas(wake, entry, self._spreads[1], ratio)

    def at(self, x: float, ground: float = 0, hill: float = 0) -> float:
        """The concentration. `ground` and `hill` are as for the ordinary plume."""
        weight = self.weight(x, ground)
        wake = weight * self.in_the_wake(x, ground) if weight else 0
        return wake if weight == 1 else wake + (1 - weight) * self.ordinary.at(x, ground, hill)

    def grounds_to_try(self, x: float) -> list[float]:
        """Heights of ground at which the concentration may peak."""
        if not self.weight(x):
            return self.ordinary.grounds_to_try(x)
        return [
            *self.ordinary.grounds_to_try(x),
            self.path.height(x) - self.ordinary.receptor_height,
        ]

    def weight(self, x: float, ground: float = 0) -> float:
        """Γ. It is 1 inside the wake, and fades as a Gaussian past its end, its side or its top."""
        wake = self.wake
        place = x - wake.face
        if place <= 0 or x >= self.downwash_ends:
            return 0
        if self._lid is not None and self.path.height(x) >= self._lid:
            return 0
        outside = (place / self._reach - 1) ** 2 if place > self._reach else 0
        if wake.offset > wake.width / 2:
            outside += max(0, wake.offset / wake.half_width(place) - 1) ** 2
        if (z := self.ordinary.receptor_height + ground) > wake.height:
            outside += max(0, z / wake.top(place) - 1) ** 2
        return exp(-outside / 2) if outside else 1

    def in_the_wake(self, x: float, ground: float = 0) -> float:
        """Cw = 10⁶ Σ q V / (√(2π) σy us), where us is the unslowed wind at the stack's top."""
        total = 0.0
        for _, share, sigma_y, _, vertical in self.sources(x, ground):
            total += share * vertical / sigma_y
        return MICROGRAMS / ROOT_TWO_PI * total / self.ordinary.release.wind

    def sources(self, x: float, ground: float = 0) -> list[WakeSource]:
        """What reaches a receptor. In a cavity that holds any gas, the plume itself does not."""
        wake, z, caught = self.wake, self.ordinary.receptor_height, self.caught
        place = x - wake.face
        if place > wake.cavity_end and z < wake.height and 2 * wake.offset < wake.width:
            enclosed, sheltered = False, True
        else:
            cavity_top, sheltered_top, *_ = wake.section(place)
            enclosed, sheltered = z <= cavity_top, z <= sheltered_top
        sources = [] if enclosed and caught else [self._plume_itself(x, ground)]
        if not (caught and sheltered):
            return sources
        above = max(0, z - wake.cavity(place)[0]) if z and not enclosed else 0
        leaving = ((place - wake.length) / wake.cavity_length - 0.85) / 0.3
        if leaving < 1:
            share = place / wake.length if place < wake.length else min(1, 1 - leaving)
            sigma_z = self._gas.sigma_z
            vertical = self._from_the_ground(z, above, sigma_z)
            sources.append(("inside", caught * share, self._gas.sigma_y, sigma_z, vertical))
        if leaving > 0:
            up, across = self._gas.leaving
            sigma_z = up.at(place)
            vertical = self._from_the_ground(z, above, sigma_z)
            if ground:
                level = self._from_the_ground(z + ground, above + ground, sigma_z)
                vertical += BY_DAY * (level - vertical)
            share = caught * leaving if leaving < 1 else caught
            sources.append(("leaving", share, across.at(place), sigma_z, vertical))
        return sources

    def _plume_itself(self, x: float, ground: float) -> WakeSource:
        height, z = self.path.height(x), self.ordinary.receptor_height
        if x < self._entered:
            stirred = (height - self.ordinary.release.height) / RISE_PER_SPREAD
            sigma_z = hypot(self._ambient.vertical(x, height), stirred)
            sigma_y = hypot(self._ambient.sideways(x, height), stirred)
        else:
            up, across = self._spreads
            sigma_z, sigma_y = up.at(x - self.wake.face), across.at(x - self.wake.face)
        vertical = self._vertical(z, height, sigma_z)
        if ground:  # a wake has no dividing streamline, even at night
            vertical += BY_DAY * (self._vertical(z + ground, height, sigma_z) - vertical)
        return "plume", 1 - self.caught, sigma_y, sigma_z, vertical

    def _from_the_ground(self, z: float, above_the_cavity: float, sigma: float) -> float:
        vertical = self._vertical(z, 0, sigma)
        if above_the_cavity == z:
            return vertical
        return (vertical + self._vertical(above_the_cavity, 0, sigma)) / 2

    def _vertical(self, z: float, height: float, sigma: float) -> float:
        """V. By day the mixed layer's lid reflects the gas, and at night nothing does."""
        if self._lid is not None:
            return under_a_lid(z, height, sigma, self._lid) if z <= self._lid else 0
        below, above = (height - z) / sigma, (height + z) / sigma
        return (exp(-0.5 * below * below) + exp(-0.5 * above * above)) / (ROOT_TWO_PI * sigma)
