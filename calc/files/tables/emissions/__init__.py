"""From an inventory or a permit application to a table of emissions."""
