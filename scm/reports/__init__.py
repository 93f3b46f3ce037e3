"""Pages, workbooks and console text, from the database alone.

The queries are in sql/reports, and the wording and layout in templates. This package joins the two.
"""
