"""The parts of the monitoring worksheet, which judges a running system by its samples."""
