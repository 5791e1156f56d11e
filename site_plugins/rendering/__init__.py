"""Rendering, as a Markdown extension, so that it does not depend on MkDocs plugins."""
