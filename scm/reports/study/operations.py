"""Stock, plant load and the flows through the network."""

from scm.reports.page.blocks import Block, Group, Section
from scm.reports.page.charts import Stack, Stacks
from scm.reports.page.formatting import decimals_for, number, percent
from scm.reports.page.network import Network, network
from scm.reports.page.source import Found
from scm.reports.study.outline import MOST_ROWS, Outline, where

_STOCK = """
    SELECT scenario, policy, echelon, units, book_value
    FROM stock_by_echelon
    WHERE study_id = $study AND scenario IN $scenarios
    ORDER BY ALL
"""
_LOAD = """
    SELECT scenario, policy, plant, busy_hours, setup_hours, idle_hours, extra_shifts, load
    FROM plant_load
    WHERE study_id = $study AND scenario IN $scenarios
    ORDER BY scenario, policy, round(load, 6) DESC, plant
"""
_FLOWS = """
    SELECT origin, destination, sum(daily_quantity) AS units
    FROM average_flows
    WHERE study_id = $study AND scenario = $scenario AND policy = $policy AND NOT expedited
    GROUP BY ALL
    ORDER BY ALL
"""
_ECHELONS = {
    "materials": "Materials",
    "plants": "At plants",
    "transit": "Under way",
    "warehouses": "At warehouses",
}
_HOURS = {"busy_hours": "Making", "setup_hours": "Setting up", "idle_hours": "Idle"}


def operations(outline: Outline) -> Section:
    stock, load = outline.ask_detailed(_STOCK), outline.ask_detailed(_LOAD)
    blocks: list[Block] = [
        *outline.each_scenario(
            "Stock by echelon",
            "Mean closing stock: materials on hand, products at plants, all goods in transit or in process, "
            "and products at warehouses.",
            lambda scenario: _stock(outline, stock, scenario),
            abreast=True,
        ),
        *outline.each_scenario(
            "Plant load",
            "A bar is the plant's paid hours, extra shifts included. Its figure is the share spent working.",
            lambda scenario: _load(outline, load, scenario),
            abreast=True,
        ),
        _network(outline, outline.detailed[0]),
    ]
    return Section("operations", "Stock, plants and network", blocks)


def _stock(outline: Outline, stock: Found, scenario: str) -> Stacks | None:
    records = where(stock.rows, scenario=scenario)
    if not records:
        return None
    # Stock that cost nothing has no book value, and would not show.
    column = "book_value" if all(row["book_value"] > 0 or row["units"] < 1 for row in stock.rows) else "units"
    full = max(
        sum(row[column] for row in where(stock.rows, scenario=name, policy=policy))
        for name in outline.detailed
        for policy in outline.shown(name)
    )
    held = {(row["policy"], row["echelon"]): row[column] for row in records}
    parts = {
        name: [held.get((name, echelon), 0) for echelon in _ECHELONS] for name in outline.shown(scenario)
    }
    decimals = decimals_for(full)
    stacks = [Stack(name, values, number(sum(values), decimals)) for name, values in parts.items()]
    unit = "units" if column == "units" else ", ".join(filter(None, ["book value", outline.source.currency]))
    return Stacks(scenario, list(_ECHELONS.values()), stacks, full, unit=unit, sql=stock.sql)


def _load(outline: Outline, load: Found, scenario: str) -> Stacks | None:
    plants = outline.of_best(load, scenario)
    if not plants:
        return None
    stacks = [
        Stack(
            row["plant"],
            [row[column] for column in _HOURS],
            f"{percent(row['load'], 0)} of {number(sum(row[column] for column in _HOURS), 1)} h",
        )
        for row in plants[:MOST_ROWS]
    ]
    note = (
        f"The busiest {MOST_ROWS} of {len(plants):,}; plant_load has all." if len(plants) > MOST_ROWS else ""
    )
    unit = f"{outline.best(scenario)}, hours a day"
    return Stacks(scenario, list(_HOURS.values()), stacks, unit=unit, note=note, sql=load.sql)


def _network(outline: Outline, scenario: str) -> Block:
    policy = outline.best(scenario)
    flows = outline.ask(_FLOWS, scenario=scenario, policy=policy)
    sites = outline.ask("SELECT site, kind FROM sites WHERE study_id = $study ORDER BY site")
    lanes = outline.ask("SELECT DISTINCT origin, destination FROM lanes WHERE study_id = $study ORDER BY ALL")
    units = {(row["origin"], row["destination"]): 0.0 for row in lanes.rows}
    units |= {(row["origin"], row["destination"]): row["units"] for row in flows.rows}
    columns, links = network({row["site"]: row["kind"] for row in sites.rows}, units)
    note = "Width follows the units shipped, all items together. A dotted lane was not used."
    if sum(not node.passing for column in columns for node in column) < len(sites.rows):
        note += " The smallest sites are drawn as one; average_flows has all."
    several = len(outline.detailed) > 1
    title = scenario if several else "The network"
    drawing = Network(title, columns, links, unit=policy, note=note, sql=flows.sql)
    return Group("The network", [drawing]) if several else drawing
