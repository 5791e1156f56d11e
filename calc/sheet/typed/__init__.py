"""Reading numbers, units and dates the ways people type them. What is ambiguous gets a question."""
