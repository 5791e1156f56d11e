"""The equipment worksheet's four tables, and what they must agree on."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from math import fsum
from typing import TypeVar, cast

from calc.equipment.support import kinds
from calc.equipment.support.fields import EnteredShare
from calc.equipment.support.pollutants import DIESEL_PARTICULATE, PM10, Pollutant
from calc.equipment.support.products import Ingredient, Product
from calc.equipment.support.units import PER_POWER, OwnFactor, Unit
from calc.sheet import Inputs, Objection, SiteDetails, Table
from calc.sheet.display import show_quantity
from calc.sheet.problems import one_of, quoted

_MOST_PERCENT = 105  # rounded figures can add up to a little over the whole

RowT = TypeVar("RowT", bound=Inputs)
UnitT = TypeVar("UnitT", bound=Unit)


def _grouped(rows: Sequence[RowT] | None, column: str) -> dict[str, list[RowT]]:
    groups: dict[str, list[RowT]] = {}
    for row in rows or ():
        groups.setdefault(row.answer_to(column).casefold(), []).append(row)
    return groups


def replaced_by(own: OwnFactor, unit: Unit) -> tuple[Pollutant, ...]:
    """The pollutants that an own factor stands for. A diesel's particulate is two of them."""
    particulates = (PM10, DIESEL_PARTICULATE)
    is_both = unit.kind in kinds.DIESELS and own.pollutant in particulates
    return particulates if is_both else (own.pollutant,)


def units_table(row: type[UnitT]) -> Table[UnitT]:
    hint = (
        "One row for each unit, or for several that are alike. Blank hours mean all the time. "
        "Controls and yearly tons are under “More columns”."
    )
    return Table("Equipment", row, row_noun="unit", key="name", most_rows=300, hint=hint)


class Equipment(SiteDetails):
    units = units_table(Unit)
    own_factors = Table(
        "Figures from a data sheet or a test",
        OwnFactor,
        row_noun="factor",
        most_rows=2000,
        hint="Each replaces EPA's factor. For an engine, enter its particulate and its NOx.",
    ).optional()
    products = Table(
        "Coating products",
        Product,
        row_noun="product",
        named_by=("name",),
        most_rows=500,
        hint="Each paint, thinner and cleaner. Its density is in section 9 of its safety data "
        "sheet.",
    ).optional()
    ingredients = Table(
        "Ingredients",
        Ingredient,
        row_noun="ingredient",
        most_rows=5000,
        hint="Paste the table in section 3 of each safety data sheet, or type it.",
    ).optional()

    @cached_property
    def _own_factors(self) -> dict[str, list[OwnFactor]]:
        return _grouped(self.own_factors, "unit")

    @cached_property
    def _products(self) -> dict[str, list[Product]]:
        return _grouped(self.products, "unit")

    @cached_property
    def _ingredients(self) -> dict[str, list[Ingredient]]:
        return _grouped(self.ingredients, "product")

    def own_factors_of(self, unit: Unit) -> list[OwnFactor]:
        return self._own_factors.get(unit.name.casefold(), [])

    def products_of(self, unit: Unit) -> list[Product]:
        return self._products.get(unit.name.casefold(), [])

    def ingredients_of(self, product: Product) -> list[Ingredient]:
        return self._ingredients.get(product.name.casefold(), [])

    def objections(self) -> Iterator[Objection]:
        booths = [it.name for it in self.units if it.kind == kinds.COATING]
        others = [it.name for it in self.units if it.kind != kinds.COATING]
        products = [it.name for it in self.products or ()]
        if strays := [
            *unknown_names(self.own_factors, "unit", others, "unit that takes a factor"),
            *unknown_names(self.products, "unit", booths, "paint booth"),
            *unknown_names(self.ingredients, "product", products, "product"),
        ]:
            yield from strays
            return
        for unit in self.units:
            if unit.kind == kinds.COATING:
                yield from self._product_faults(unit)
            else:
                yield from self._factor_faults(unit)

    def _factor_faults(self, unit: Unit) -> Iterator[Objection]:
        if unit.kind == kinds.OTHER and not self.own_factors_of(unit):
            yield Objection(self, "own_factors", f"Add what {unit.name} emits, in lb/h.")
        seen: set[Pollutant] = set()
        for own in self.own_factors_of(unit):
            pollutants = replaced_by(own, unit)
            if seen.intersection(pollutants):
                message = f"{unit.name} has a factor for this already. Keep one of the two rows."
                yield Objection(own, "pollutant", message)
            elif misfit := own.misfit_for(unit):
                yield Objection(own, "factor", misfit)
            elif _lacks_power(own, unit):
                yield Objection(unit, "brake_power", "Enter it, for the factor in g/hp-hr.")
            seen.update(pollutants)

    def _product_faults(self, unit: Unit) -> Iterator[Objection]:
        if not self.products_of(unit):
            yield Objection(self, "products", f"Add the products that {unit.name} uses.")
        for first, *repeats in _grouped(self.products_of(unit), "name").values():
            ingredients = self.ingredients_of(first)
            if not ingredients and first.voc_content is None:
                yield Objection(self, "ingredients", f"Add the ingredients of {first.name}.")
            elif (least := _least_share(ingredients)) > _MOST_PERCENT:
                message = (
                    f"The ingredients of {first.name} add up to at least "
                    f"{show_quantity(least, '%')}. Mend a share, or move a row to its own product."
                )
                yield Objection(ingredients[-1], "share", message)
            for repeat in repeats:
                message = f"{unit.name} lists this product already. Add the two uses together."
                yield Objection(repeat, "name", message)


def _lacks_power(own: OwnFactor, unit: Unit) -> bool:
    needs_power = own.factor.known and own.factor.unit == PER_POWER
    return needs_power and unit.kind in kinds.GAS_ENGINES and unit.brake_power is None


def _least_share(ingredients: Sequence[Ingredient]) -> float:
    return fsum(cast("EnteredShare", it.share).least for it in ingredients if it.share.known)


def unknown_names(
    rows: Sequence[Inputs] | None, column: str, names: Sequence[str], noun: str
) -> Iterator[Objection]:
    """An objection to each row whose `column` is none of these names."""
    known = {name.casefold() for name in names}
    mend = "Add it above, or remove this row."
    if names:
        mend = f"Use {one_of(map(quoted, dict.fromkeys(names[:6])))}, or add it above."
    for row in rows or ():
        if (name := row.answers.get(column)) and str(name).casefold() not in known:
            yield Objection(row, column, f"There is no {noun} called {quoted(name)}. {mend}")
