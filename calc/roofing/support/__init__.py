"""What the roofing worksheets share, and the inputs of the longer ones."""
