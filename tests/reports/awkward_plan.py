"""Names that a page or a spreadsheet might take for code."""

NAMES = {
    "Tea": "=1+1 <img src=x onerror=alert(1)>",
    "Leaf": '{{ 7*7 }} $study "leaf"',
    "Mill": "</style><script>alert('mill')</script>",
    "Shop": "O'Brien's $5 & $6 shop",
    "Farm": "{=A1}" + "W" * 60,
}
