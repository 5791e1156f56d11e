"""Emissions as files list them: agencies' exports, names with numbers, and rates with hours."""
