"""What Idaho's worksheets share, and the parts of its screening of toxic air pollutants."""
