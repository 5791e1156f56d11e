"""A paint booth's emissions, from the weight of each ingredient that it uses.

what evaporates = use × density × share × (1 − organic control)
a solid         = use × density × share × (1 − transfer efficiency) × (1 − particulate control)
"""

from collections.abc import Iterator, Sequence
from math import fsum
from typing import NamedTuple

from calc.equipment.support.estimate import Estimate, UnitEmissions, after
from calc.equipment.support.inputs import Equipment
from calc.equipment.support.pollutants import PM10, VOC, Pollutant, as_pollutant
from calc.equipment.support.products import Ingredient, Product
from calc.equipment.support.units import Unit
from calc.sheet import NOT_A_FRACTION, Sheet, Traced, smaller, total

_CONTROLS = {frozenset([True]): "particulate_control", frozenset([False]): "organic_control"}
_ORIGIN = "Its safety data sheet"


class _Part(NamedTuple):
    """A share of one product's weight, in percent, with that product's pounds used."""

    share: Traced
    is_solid: bool
    hourly: Traced
    annual: Traced


def estimate_coating(sheet: Sheet, site: Equipment, unit: Unit) -> UnitEmissions:
    sheet.part(f"{unit.name}: {unit.equipment.label.lower()}", "A balance of the weight used")
    parts: dict[Pollutant, list[_Part]] = {}
    for product in site.products_of(unit):
        ingredients = site.ingredients_of(product)
        _doubt_fractions(sheet, ingredients)
        with sheet.about(product.name):
            hourly, annual = (
                sheet.line(symbol, f"{product.name} used in {period}", use * product.density, per)
                for symbol, period, use, per in (
                    ("Wh", "the highest hour", product.hourly_use, "lb/h"),
                    ("Wy", "a year", product.annual_use, "lb/yr"),
                )
            )
        for pollutant, share, is_solid in _shares(product, ingredients):
            parts.setdefault(pollutant, []).append(_Part(share, is_solid, hourly, annual))
    return UnitEmissions(unit, [_estimate(sheet, unit, *it) for it in parts.items()])


def _shares(
    product: Product, ingredients: Sequence[Ingredient]
) -> Iterator[tuple[Pollutant, Traced, bool]]:
    """Each ingredient's share of a product, and then those of its VOC and of its solids."""
    listed = [it for it in ingredients if not it.is_water]
    for ingredient in listed:
        yield as_pollutant(ingredient.substance), ingredient.share, ingredient.solid
    voc = product.voc_content
    if voc is not None:
        yield VOC, voc if voc.unit == "%" else voc / product.density * 100, False
    elif volatile := [it.share for it in listed if not it.solid]:
        yield VOC, _together(volatile), False
    if solids := [it.share for it in listed if it.solid]:
        yield PM10, _together(solids), True


def _together(shares: Sequence[Traced]) -> Traced:
    """The tops of several ranges may add up to more than the whole product."""
    return shares[0] if len(shares) == 1 else smaller(100, total(shares))


def _estimate(sheet: Sheet, unit: Unit, pollutant: Pollutant, parts: Sequence[_Part]) -> Estimate:
    def released(part: _Part, pounds: Traced) -> Traced:
        weight = pounds * part.share / 100
        return after(unit.transfer_efficiency, weight) if part.is_solid else weight

    def emitted(part: _Part, pounds: Traced) -> Traced:
        control = unit.particulate_control if part.is_solid else unit.organic_control
        return after(control, released(part, pounds))

    hourly = total(emitted(it, it.hourly) for it in parts)
    annual = total(emitted(it, it.annual) for it in parts)
    return Estimate(
        pollutant,
        sheet.line("E", f"{pollutant.name} in the highest hour", hourly, "lb/h"),
        sheet.line("A", f"{pollutant.name} in a year", annual, "lb/yr"),
        total(released(it, it.hourly) for it in parts),
        _ORIGIN,
        cut_by=_CONTROLS.get(frozenset(it.is_solid for it in parts), ""),
    )


def _doubt_fractions(sheet: Sheet, ingredients: Sequence[Ingredient]) -> None:
    """Doubt shares that would be much of the product as fractions, and are a trace as typed."""
    shares = [it.share for it in ingredients if it.share.known]
    are_bare = not any(mark in it.origin for it in shares for mark in "%<≤")
    if len(shares) > 1 and are_bare and 0.3 <= fsum(it.value for it in shares) <= 1.05:
        text = f"This product's shares add up to about 1 % or less. {NOT_A_FRACTION}"
        sheet.doubt(ingredients[0], "share", text)
