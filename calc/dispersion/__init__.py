"""Screening models of how a plume spreads. Each module at this level is a worksheet."""
