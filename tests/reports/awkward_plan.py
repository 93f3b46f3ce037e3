"""Names that a page or a spreadsheet might take for code."""

NAMES = {
    "Tea": "=1+1 <img src=x onerror=alert(1)>",
    "Leaf": '{{ 7*7 }} $study "leaf"',
    "Mill": "</style><script>alert('mill')</script>",
    "Shop": "O'Brien's $5 & $6 shop",
    "Farm": "{=A1}" + "W" * 60,
    "SO1": "<!--<script>",
    "PO1": "@SUM(1;2)",
    "Cafe": '-2+3, "Café" #1 ?a=b&c\\',
}


def awkward(tables):
    return {
        name: [{column: NAMES.get(cell, cell) for column, cell in row.items()} for row in rows]
        for name, rows in tables.items()
    }
