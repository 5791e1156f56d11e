"""A worksheet as HTML, made at build time: its form and its worked example."""
