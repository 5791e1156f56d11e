"""The parts of the SCREEN3 worksheet: its inputs, its run of the model, and what it reports."""
