"""The door for whatever an earlier release saved. Nothing behind it knows of format 1."""

from collections.abc import Mapping
from typing import Any

from calc.files import FORMAT
from calc.files.saved import is_site
from calc.upgrade.answers import upgraded_worksheet
from calc.upgrade.sites import upgraded_site


def upgrade(document: Mapping[str, Any]) -> Mapping[str, Any]:
    """A saved worksheet or site in today's format. Raises `InputError` for a damaged old site.

    Any other fault is left for the reader to name.
    """
    if document.get("format") != 1 or document["format"] is True:
        return document
    upgraded = upgraded_site(document) if is_site(document) else upgraded_worksheet(document)
    return {**upgraded, "format": FORMAT}
