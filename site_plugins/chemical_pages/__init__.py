"""A light page for each chemical, built from the data and kept apart from the theme."""
