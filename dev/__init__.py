"""Commands for developing Downwind. None of this is installed with the package."""
