"""What Nebraska's worksheets share, and the parts of its permit assessment."""
