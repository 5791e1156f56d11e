"""What each source says about a substance. To add a source, write its `facts` and list it here."""

from site_plugins.chemical_pages.facts import Provider
from site_plugins.chemical_pages.providers import (
    equipment,
    federal,
    idaho,
    inventory,
    nebraska,
    paving,
    washington,
)

PROVIDERS: tuple[Provider, ...] = (
    federal.facts,
    washington.facts,
    idaho.facts,
    nebraska.facts,
    equipment.facts,
    inventory.facts,
    paving.facts,
)
