"""A whole site: its runs of worksheets, what feeds what, its file and its packet."""
