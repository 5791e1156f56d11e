"""A whole site: its runs of worksheets, the links between them, its file and its packet."""
