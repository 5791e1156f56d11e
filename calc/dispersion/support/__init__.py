"""What the dispersion worksheets share. Each model also has a folder for its own parts."""
