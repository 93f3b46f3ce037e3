"""A shop whose items have names that a spreadsheet would misread."""

NAMES = ["=1+1", "{=A1}", "007", "<r>b</r>", "http://example.invalid"]
SHOP = {
    "sites": "site,kind\nW,warehouse",
    "items": [{"item": name, "kind": "product"} for name in NAMES],
    "markets": [{"site": "W", "item": name, "price": 2, "daily_demand": 3} for name in NAMES],
    "stock": [{"site": "W", "item": name, "on_hand": 50} for name in NAMES],
}
