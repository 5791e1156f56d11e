"""The one reader for every table input. `importing.import_table` is the way in.

Every column, heading and row of a file is used, left out for a stated reason, or asked about.
"""
