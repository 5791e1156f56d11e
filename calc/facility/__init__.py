"""The whole job on one page. It stands above the subjects, whose worksheets it runs."""
