"""The plainer names that a published name holds."""

import re

from calc.chemicals.names import split_bracket

_INVERTED = re.compile(r"(.+?)(?:, (\S+-)| \[(\S+-)\])")
_ADJECTIVE_LAST = re.compile(r"([A-Za-z]+), ([A-Za-z]+)")
_NOT_OTHERWISE_SPECIFIED = re.compile(r", NOS\b")
# In brackets, these qualify the name before them. They name nothing by themselves.
_QUALIFIER = re.compile(
    r"(?i)[ivx, ]+|[\d\W]+|(?:as|and|all|other|containing|including|includes|inorganic|units) .*"
    r"|.*\b(?:risk|isomers|mixed|mixture|diet|water|elemental|organic|metallic|anhydrous|hydrated"
    r"|respirable|fluoride containing|soluble|fume|fibers|man-made|frits|gilsonite"
    r"|petroleum|ali\w+|aromatic)\b.*"
    r"|.*\d-? and .*|.*\+.*"
)


def in_usual_order(name: str) -> str:
    """An index name, less any other name in brackets, turned the usual way around.

    >>> in_usual_order("Dichloro-2-butene, cis-1,4-"), in_usual_order("Nitrosomorpholine [N-]")
    ('cis-1,4-Dichloro-2-butene', 'N-Nitrosomorpholine')
    """
    halves = split_bracket(name)
    match = _INVERTED.fullmatch(name) or (_INVERTED.fullmatch(halves[0]) if halves else None)
    if match is None:
        return name
    # Only primes tell some congeners' names apart, and a look-up ignores those.
    congener = f" ({halves[1]})" if halves and halves[1].startswith("PCB") else ""
    return f"{match[2] or match[3]}{match[1]}{congener}"


def plainer_names(name: str, *, brackets_hold_names: bool = True) -> list[str]:
    """What a name holds outside and inside its final brackets, in both orders of words.

    >>> plainer_names("Ethylene dibromide (EDB, 1,2-dibromoethane)")
    ['Ethylene dibromide', 'EDB', '1,2-dibromoethane']
    >>> plainer_names("Mercury (elemental)"), plainer_names("Selenide, hydrogen")
    (['Mercury'], ['hydrogen Selenide'])
    """
    parts = [_NOT_OTHERWISE_SPECIFIED.sub("", name)]
    halves = split_bracket(parts[0])
    if halves and not (_INVERTED.fullmatch(name) or halves[0].endswith(("bis", "tris"))):
        outside, inside = halves
        parts.append(outside)
        if inside.startswith("PCB") or (brackets_hold_names and not _QUALIFIER.fullmatch(inside)):
            parts += [inside] if inside.endswith("-") else inside.split(", ")
    turned = [in_usual_order(part) for part in parts]
    turned += [f"{it[2]} {it[1]}" for it in map(_ADJECTIVE_LAST.fullmatch, parts) if it]
    return [it for it in dict.fromkeys([*parts, *turned]) if it and it != name]
