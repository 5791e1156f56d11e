"""What every screening of a whole site shares: its sources, its emissions, and their impact."""
