"""Measure the built site in Chromium, in one run beside stock Pyodide."""
