"""What the paving worksheets share."""
