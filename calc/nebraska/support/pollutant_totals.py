"""Add up a point's pollutants, so that a total and its isomers never count twice."""

from collections.abc import Collection, Mapping

from calc.chemicals import registry
from calc.chemicals.registry import Chemical
from calc.sheet import Traced, larger, total

PETROLEUM_HAPS = ("benzene", "toluene", "ethylbenzene", "xylenes", "MTBE", "n-hexane")
"""Those that section 2B names."""


def amount_of(chemical: Chemical, reported: Mapping[Chemical, Traced]) -> Traced | None:
    """A chemical's own result or the sum of its isomers, whichever is larger. None if neither."""
    parts = [amount for part in chemical.parts if (amount := amount_of(part, reported)) is not None]
    amounts = [reported[chemical]] if chemical in reported else []
    if parts:
        amounts.append(total(parts))
    return larger(*amounts) if amounts else None


def unreported(reported: Collection[Chemical]) -> list[Chemical]:
    """The HAPs that a point still needs in order to count as speciated."""

    def covered(chemical: Chemical) -> bool:
        return chemical in reported or (bool(chemical.parts) and all(map(covered, chemical.parts)))

    return [hap for name in PETROLEUM_HAPS if (hap := registry.find(name)) and not covered(hap)]
