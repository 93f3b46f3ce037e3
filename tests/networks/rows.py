"""Names, amounts and rows that every generated network needs."""

METHODS = {"STDOBJ": "standard", "VAOBJ": "value_added"}


def numbered(letter, count):
    return [f"{letter}{number:0{len(str(count))}}" for number in range(1, count + 1)]


def all_pairs(firsts, seconds):
    return [(first, second) for first in firsts for second in seconds]


def cents(rng, low, high):
    return round(rng.uniform(low, high), 2)


def route_row(origin, destination, item, **columns):
    return {"origin": origin, "destination": destination, "item": item, **columns}


def setting_rows(**values):
    return [{"name": name, "value": value} for name, value in values.items()]


def catalog(suppliers, plants, warehouses, materials, products):
    sites = {"supplier": suppliers, "plant": plants, "warehouse": warehouses}
    items = {"material": materials, "product": products}
    return {
        "sites": [{"site": site, "kind": kind} for kind, names in sites.items() for site in names],
        "items": [{"item": item, "kind": kind} for kind, names in items.items() for item in names],
    }
