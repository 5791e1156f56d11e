"""Who and where: the same optional fields on every worksheet that gets filed."""

from calc.sheet.fields.base import Heading, Inputs
from calc.sheet.fields.text import Date, Text

ASKED_ONCE_FOR_A_SITE = ("site_name", "site_address", "preparer", "preparer_phone")


class SiteDetails(Inputs):
    """The optional fields for a site's name and its preparer. Inherit from it to ask them."""

    for_the_record = Heading(
        "Site and preparer", "These are for your records and do not affect the result."
    )
    site_name = Text("Company or facility").optional()
    site_address = Text("Address").optional()
    preparer = Text("Prepared by").optional()
    preparer_phone = Text("Phone number").optional()
    prepared_on = Date("Date prepared", hint="Such as 2025-03-14 or March 14, 2025.").optional()
