"""The parts of the facility screening."""
