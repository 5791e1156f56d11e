"""The parts of the AERMOD worksheet: its inputs, its run of the model, and what it reports."""
