"""Catch a misspelt name in a declaration as soon as its module is imported."""

from collections.abc import Iterable

from calc.sheet.fields.base import Inputs
from calc.sheet.problems import suggestion


def check_references(inputs: type[Inputs], columns: Iterable[str] = ()) -> None:
    """Raise `TypeError` if a declaration names a field or an option that does not exist.

    Such a condition or rule would never apply, and nothing would say so.
    """
    names = list(inputs.fields)
    named = [*columns, *(it.field for it in inputs.rules)]
    named += [it.field for it in inputs.plausibility_checks]
    for name in named:
        if name not in names:
            raise TypeError(f"{inputs.__name__} has no field {name}. {suggestion(name, names)}")
    for place, field in enumerate(inputs.fields.values()):
        if field.condition is None:
            continue
        (earlier, answers), where = field.condition, f"{inputs.__name__}.{field.name}"
        if earlier not in names[:place]:
            raise TypeError(f"{where}: only_when needs a field above it, and {earlier} is not one.")
        deciding = inputs.fields[earlier]
        for answer in answers or (None,):
            if not deciding.can_be(answer):
                raise TypeError(
                    f"{where}: only_when waits for {earlier} to be {answer!r}, which it never is. "
                    f"{deciding.conditions_offered()}"
                )
