"""The parts of the temperature worksheet, from a logger's rows to the quarterly report."""
