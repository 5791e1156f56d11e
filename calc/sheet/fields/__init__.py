"""The kinds of input that a worksheet can ask for."""
