"""A substance that the library lacks, but that has a valid CAS number. It is never an error."""

from functools import lru_cache

from calc.chemicals.groups import METALS, groups_named_in
from calc.chemicals.health import library
from calc.chemicals.health.library import HealthValue, Substance


@lru_cache(maxsize=4096)
def find_or_accept(text: str) -> Substance | None:
    """The library's substance, or else one that takes the values of the groups its name shows.

    >>> find_or_accept("Lead sulfochromate 1344-37-2").counts_under
    ('Chromium', 'Lead')
    """
    if found := library.find(text):
        return found
    name, number = library.name_and_number(text)
    if not number or library.find(number):  # with a known number, it was the name that disagreed
        return None
    shown = groups_named_in(name)
    groups = list(filter(None, map(library.find, shown)))
    unit_risks = [_lent(it.unit_risk, it) for it in groups if it.unit_risk]
    references = [_lent(it.reference_value, it) for it in groups if it.reference_value]
    # A group with a reference value and no organ counts toward every organ, and so must this.
    organs = [it.organs for it in groups if it.reference_value]
    return Substance(
        name=f"{name} (CAS {number})" if name else number,
        cas=number,
        unit_risk=max(unit_risks, default=None),
        reference_value=min(references, default=None),
        acute_benchmarks=tuple(_lent(it, each) for each in groups for it in each.acute_benchmarks),
        organs=tuple(sorted({it for each in organs for it in each})) if all(organs) else (),
        acute_organs=tuple(sorted({it for each in groups for it in each.acute_organs})),
        group=groups[0].name if groups else "",
        hap=next((it for it in shown if it in METALS), ""),
        counts_under=tuple(it.name for it in groups),
    )


def _lent(value: HealthValue, group: Substance) -> HealthValue:
    return value._replace(listed_as=value.listed_as or group.name)
