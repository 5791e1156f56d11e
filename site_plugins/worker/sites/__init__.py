"""The requests that concern more than one run: carried figures, and the whole site."""
