"""Saved worksheets and tables coming in; reports going out."""
