"""A coating product and its ingredients, as its safety data sheet describes them."""

from functools import cached_property

from calc.chemicals.cas import hyphenated
from calc.chemicals.health.fields import AnyPollutant, not_found
from calc.chemicals.health.library import Substance
from calc.chemicals.health.unlisted import find_or_accept
from calc.equipment.support import solids
from calc.equipment.support.fields import Density, OfSeveralKinds, Share
from calc.modeling.hours import HOURS_IN_A_DAY, HOURS_IN_A_LEAP_YEAR
from calc.sheet import Bounds, InAYear, Inputs, Quantity, Text, YesNo, doubt, rule, show

_WATER = "7732-18-5"


class Product(Inputs):
    unit = Text("Unit", hint="The booth's name, from above.").carried_down()
    name = Text("Product").also_titled("product name")
    hourly_use = Quantity(
        "Most in an hour", "gal/h", offered=("gal/h", "L/h"), bounds=Bounds(above=0, at_most=1e6)
    )
    annual_use = InAYear(
        "Most in a year", "gal", offered=("gal", "L"), bounds=Bounds(above=0, at_most=1e10)
    )
    density = (
        Density(
            "Density",
            "lb/gal",
            offered=("lb/gal", "SG", "kg/L"),
            unit_required=True,
            bounds=Bounds(at_least=4, at_most=40),
            hint="Or specific gravity (SG).",
        )
        .also_titled("specific gravity", "relative density")
        .usually(at_least=5)
    )
    voc_content = OfSeveralKinds(
        "VOC content",
        ("lb/gal", "g/L", "%"),
        bounds=Bounds(at_most=100),
        hint="Blank counts all that is not a solid.",
    ).optional()

    @rule("annual_use")
    def a_year_can_hold_the_use(self) -> str | None:
        if self.annual_use.value <= self.hourly_use.value * HOURS_IN_A_LEAP_YEAR:
            return None
        return f"A year at {show(self.hourly_use)} cannot use this much. Check both figures."

    @rule("voc_content")
    def the_voc_weighs_no_more_than_the_product(self) -> str | None:
        voc = self.voc_content
        if voc is None or voc.unit == "%" or voc.value <= self.density.value * 1.05:
            return None
        return f"This is more than the product weighs, {show(self.density)}. Check the unit."

    @doubt("annual_use")
    def the_use_is_a_years(self) -> str | None:
        if self.annual_use.value >= self.hourly_use.value * HOURS_IN_A_DAY:
            return None
        return f"At {show(self.hourly_use)} this is less than a day's use. Enter a whole year's."

    @doubt("voc_content")
    def the_voc_is_not_a_fraction(self) -> str | None:
        voc = self.voc_content
        if voc is None or not 0 < voc.value < (1 if voc.unit == "%" else 0.08):
            return None
        return "This is almost no VOC. Check the unit, and that a percentage is not a fraction."


class _Solid(YesNo):
    may_be_implied = True

    def implied(self, owner: Inputs) -> object:
        if not isinstance(owner, Ingredient) or not {"pollutant", "cas"} <= owner.answers.keys():
            return "no"  # until the ingredient is known, there is nothing to ask
        answer = solids.is_solid(f"{owner.pollutant} {owner.substance.name}")
        return None if answer is None else "yes" if answer else "no"

    def ask(self) -> str:
        return "Say whether this is a solid. A polymer is, and a monomer evaporates."


class Ingredient(Inputs):
    product = Text("Product", hint="Its name, from above.").carried_down()
    pollutant = AnyPollutant("Ingredient").also_titled(
        "ingredient name", "chemical name", "component", "components", "chemical", "name"
    )
    cas = Text("CAS number").also_titled("CAS", "CAS no", "CAS #", "CASRN").optional()
    share = Share("Share by weight", "Such as 5, <1 or 10-30.").also_titled(
        "% by weight", "weight %", "wt %", "percent", "concentration", "%"
    )
    solid = _Solid("Solid?", hint="We fill this in where the name shows it.")

    @property
    def _as_printed(self) -> str:
        """The name, with the CAS number if the sheet gives one and not “Proprietary”."""
        number = hyphenated(self.cas or "")
        is_named = number and hyphenated(self.pollutant) is None and number not in self.pollutant
        return f"{self.pollutant} (CAS {number})" if is_named else self.pollutant

    @cached_property
    def substance(self) -> Substance:
        return find_or_accept(self._as_printed) or Substance(self.pollutant)

    @property
    def is_water(self) -> bool:
        return self.substance.cas == _WATER or self.pollutant.lower() == "water"

    @rule("pollutant")
    def the_name_is_known(self) -> str | None:
        has_number = self._as_printed != self.pollutant
        if find_or_accept(self._as_printed) or (
            not has_number and solids.needs_no_number(self.pollutant)
        ):
            return None
        return not_found(self._as_printed)
