"""The table of pollutants, and the inputs and steps of the first tier review."""
