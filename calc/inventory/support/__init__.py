"""The lists and codes that the inventory worksheets share."""
