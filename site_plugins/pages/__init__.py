"""Guidance pages as data, read from markdown-it tokens, and the checks made on them."""
