"""Private. Charts, HTML pages and workbooks."""
