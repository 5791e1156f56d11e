"""Codes that have been through a program that took them for numbers."""


def as_code(cell: str) -> str:
    """A data frame writes the code 281 as 281.0.

    >>> as_code("281.0"), as_code("272012.5"), as_code("A.0")
    ('281', '272012.5', 'A.0')
    """
    return cell[:-2] if cell.endswith(".0") and cell[:-2].lstrip("-").isdecimal() else cell
