"""What SAP, Dynamics, Odoo and plain English call the columns.

In each list an earlier name beats a later one. A column's own name comes first, except that an open quantity
beats `quantity`.
"""

from functools import cache

from scm.inputs.spelling import folded
from scm.tables import INPUTS
from scm.tables.base import Column, given_columns

_SITE = """site id, site code, plant, plnt, werks, werk, warehouse, warehouse id, warehouse code, whse,
    location, location code, location id, invent location id, invent site id, depot, dc, store, branch,
    facility, site name, storage location, sloc, lgort, lagerort, lager, standort"""
_ITEM = """sku, material, matnr, material number, material no, material code, item number, item no, item id,
    item code, item nr, internal reference, default code, product code, product id, product number,
    product no, part number, part no, stock code, article number, article no, artikelnummer, materialnummer,
    product, part, article, artikel, product variant, item, no, item name, product name"""
_QUANTITY = "qty, menge, quantity in base unit, qty in base unit, units, pieces, quantité, cantidad"
_OPEN_QUANTITY = f"""open quantity, open qty, still to be delivered (qty), still to be delivered,
    to be delivered, to be del, outstanding quantity, outstanding qty, remaining quantity, remaining qty,
    deliver remainder, quantity open, qty open, offene menge, quantity, order quantity, order qty,
    ordered quantity, ordered qty, quantity ordered, qty ordered, po quantity, scheduled quantity,
    product qty, product uom qty, {_QUANTITY}"""
_DATE = """date, datum, week, month, period, week starting, week start, week commencing, week ending,
    week end, yearmonth, year week, calendar week, week number, week no, kw, woche, monat"""
_ORIGIN = """supplier, vendor, supplier name, vendor name, vendor/supplying plant, supplier/supplying plant,
    supplying plant, vendor account, vendor no, supplier id, vendor id, supplier code, buy-from vendor no,
    lifnr, lieferant, partner id, from, from site, from location, from warehouse, ship from,
    transfer-from code, source, source location"""
_DESTINATION = f"""to, to site, to location, to warehouse, ship to, transfer-to code, receiving plant,
    destination location, deliver to, site, {_SITE}"""
_UNIT = """uom, unit of measure, unit of measure code, units of measure, base unit of measure, base unit,
    base uom, bun, meins, oun, order unit, unit of entry, eun, sales unit, inventory unit, purchase unit, um,
    product uom, uom id, unit id, einheit, mengeneinheit, me, units"""

_IN_ANY_TABLE = {
    "site": _SITE,
    "plant": f"site, {_SITE}",
    "supplier": _ORIGIN,
    "origin": _ORIGIN,
    "destination": _DESTINATION,
    "item": _ITEM,
    "product": _ITEM,
    "quantity": _QUANTITY,
    "day": "date, datum",
    "unit": _UNIT,
    "price": "unit price, sales price, selling price, net price, list price, netpr, preis, verkaufspreis",
    "order": """order number, order no, order id, order reference, purchasing document, purch doc,
        purchase order, po, po number, po no, ebeln, sales order, sales document, so, so number, vbeln,
        document no, document""",
    "customer": """customer name, customer no, customer account, sold-to party, sell-to customer no, kunnr,
        kunde""",
    "table_name": "table",
    "column_name": "column",
}
_RESOURCE = "work centre, work center, work center no, workcenter, arbpl, arbeitsplatz, machine"
_BY_TABLE = {
    "sites": {"site": f"{_SITE}, name, code", "kind": "type, site type, location type, role"},
    "items": {
        "item": f"{_ITEM}, code, name",
        "kind": "material type, mtyp, mtart, materialart, item type, type",
        "description": """material description, maktx, item description, product name, item name, bezeichnung,
            name""",
        "unit_value": "standard price, standard cost, stprs, moving average price",
    },
    "bom": {
        "product": f"""parent, parent item, parent material, parent sku, assembly, finished good, bom no,
            {_ITEM}""",
        "component": f"""component number, component item, idnrk, komponente, child, child item, ingredient,
            {_ITEM}""",
        "quantity": f"quantity per, qty per, component quantity, component qty, comp qty, usage, {_QUANTITY}",
        "scrap_rate": "scrap, component scrap",
    },
    "production": {
        "min_lot": "minimum lot size, min lot size",
        "lead_days": "in-house production time, lead time",
        "yield_rate": "yield",
    },
    "resources": {"resource": _RESOURCE, "hours_per_day": "hours, capacity hours, available hours"},
    "routings": {"resource": _RESOURCE, "hours_per_unit": "run hours, run hours per unit"},
    "links": {
        "min_value": "minimum order value, min order value, minimum order amount, mov",
        "order_weekdays": "order days, order day, weekdays",
    },
    "limits": {"name": "limit name", "maximum": "max, capacity"},
    "stock": {
        "on_hand": f"""unrestricted, unrestricted use, unrestricted stock, unrestricted-use stock, labst,
            frei verwendbar, qty on hand, quantity on hand, on hand qty, on hand quantity, stock on hand,
            on-hand inventory, qoh, soh, physical inventory, inventory, qty available, stock qty,
            stock quantity, stock, current stock, in stock, stock level, closing stock, bestand, lagerbestand,
            quantity, {_QUANTITY}, balance, available physical, available quantity, available qty,
            available""",
        "min_stock": """minimum stock, safety stock, safety stock quantity, eisbe, sicherheitsbestand,
            min quantity, min qty""",
        "max_stock": "maximum stock, maximum stock level, maximum inventory, mabst, max quantity, max qty",
    },
    "lanes": {
        "lead_days": """lead time, lead time days, planned delivery time, pl deliv time, plifz,
            delivery lead time, purchase lead time, transit days, delivery days, lieferzeit""",
        "unit_cost": """net price, netpr, purchase price, direct unit cost, unit price, cost per unit, price,
            cost, preis""",
        "min_order": """moq, minimum order, minimum order quantity, min order qty, minimum quantity,
            minimum qty, min qty""",
        "multiple": "order multiple, rounding value, bstrf",
    },
    "in_transit": {
        "quantity": _OPEN_QUANTITY,
        "arrival": """arrival date, eta, confirmed delivery date, expected arrival, expected receipt date,
            expected date, delivery date, deliv date, eindt, liefertermin, lieferdatum, receipt date,
            promised date, scheduled date, date planned, due date, due, date""",
    },
    "orders": {
        "quantity": _OPEN_QUANTITY,
        "due": """due date, requested delivery date, req deliv date, requested ship date, requested date,
            delivery date, deliv date, shipment date, ship date, commitment date, vdatu, liefertermin,
            date""",
        "order_line": """line, line no, line number, line id, sales order line, sales order item, posnr,
            position, pos, schedule line""",
        "priority": "delivery priority, lprio, prio",
    },
    "demand": {
        "day": f"""posting date, pstng date, budat, buchungsdatum, sales date, invoice date, billing date,
            order date, shipment date, ship date, transaction date, physical date, {_DATE}, document date""",
        "quantity": f"""qty sold, quantity sold, units sold, sales qty, sales quantity, billed quantity,
            order quantity, order qty, qty ordered, quantity ordered, product uom qty, {_QUANTITY}, demand,
            sales, sold, absatz""",
    },
    "forecast": {
        "day": f"forecast date, requirements date, {_DATE}",
        "quantity": f"""forecast qty, forecast quantity, planned quantity, planned qty, plnmg, {_QUANTITY},
            forecast, demand""",
        "sd": "std dev, stdev, standard deviation, forecast sd, demand sd, sigma",
    },
}
# Columns that are not stored, but say how to read those that are.
_QUALIFIERS = {
    "unit": _UNIT,
    "price_unit": "per, peinh, pricing unit, price per, price quantity, price qty, cost per, preiseinheit",
    "price_uom": """opu, per, price per, cost per, order price unit, bprme, price unit of measure,
        pricing uom, cost uom, price unit, pricing unit""",
    "time_unit": "lead time unit, lead time uom, lead unit, time uom, zeiteinheit",
    "currency": "crcy, curr, currency code, waers, währung",
    "base_quantity": "base qty, bmeng, basismenge, per series, bom quantity",
    "received": """received qty, qty received, received quantity, quantity received, delivered qty,
        qty delivered, delivered quantity, quantity delivered, quantity shipped, qty shipped, shipped qty,
        shipped quantity, wemng""",
    "batch": """batch number, batch no, charg, charge, lot, lot no, lot number, lot/serial number, lot id,
        serial number, bin, bin code, storage bin, storage location, sloc, lgort, lagerort, location""",
    "year": "jahr, calendar year",
    "month": "monat, calendar month",
}
# These are looked for even in a mapped table, because its numbers would be wrong without them.
WHERE_MAPPED = ("unit", "price_unit", "price_uom", "time_unit", "currency", "batch", "year", "month")
OTHER_TABLE_NAMES = {
    **dict.fromkeys(("inventory", "onhand", "stockonhand", "stocklist", "mb52", "bestand"), "stock"),
    **dict.fromkeys(("openorders", "purchaseorders", "openpos", "openpurchaseorders", "me2m"), "in_transit"),
    **dict.fromkeys(("salesorders", "customerorders", "opensalesorders", "orderbook", "va05"), "orders"),
}


def is_quantity(spec: Column) -> bool:
    return spec.unit.startswith("units")


def is_unit_price(spec: Column) -> bool:
    return spec.unit.startswith("money per unit")


@cache
def qualifiers(table: str) -> tuple[str, ...]:
    specs = given_columns(INPUTS[table])
    priced = any(map(is_unit_price, specs))
    has = {
        "unit": table != "items" and (priced or any(map(is_quantity, specs))),
        "price_unit": priced,
        "price_uom": priced,
        "time_unit": any(spec.name == "lead_days" for spec in specs),
        "currency": priced,
        "base_quantity": table == "bom",
        "received": table in ("in_transit", "orders"),
        "batch": table == "stock",
        "year": table in ("demand", "forecast"),
        "month": table in ("demand", "forecast"),
    }
    return tuple(name for name in _QUALIFIERS if has[name])


@cache
def names_of(table: str) -> dict[str, list[str]]:
    """For each column and qualifier, its folded names, the best first."""
    own = _BY_TABLE.get(table, {})
    lists = {
        spec.name: own.get(spec.name, _IN_ANY_TABLE.get(spec.name, ""))
        for spec in given_columns(INPUTS[table])
    }
    lists |= {name: _QUALIFIERS[name] for name in qualifiers(table)}
    names = {}
    for column, listed in lists.items():
        others = list(filter(None, map(folded, listed.split(","))))
        placed = listed == _OPEN_QUANTITY
        names[column] = list(dict.fromkeys(others if placed else [folded(column), *others]))
    return names


def is_open_quantity(table: str, heading: str) -> bool:
    """Whether the heading says that what was delivered has been taken off."""
    names = names_of(table)["quantity"]
    return folded(heading) in names[: names.index("quantity")]
