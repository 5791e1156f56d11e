"""Readers for the files that EPA publishes. Each puts one into a table's own columns."""
