"""Rebuild the library of health values in `calc/chemicals/health/` from the published files."""
