"""Saved worksheets and tables coming in; reports going out."""

FORMAT = 2
"""The format in which worksheets and sites are saved."""
SITE = "site"
"""The `kind` of a file that holds a whole site."""
