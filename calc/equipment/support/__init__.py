"""The parts of the equipment worksheet."""
