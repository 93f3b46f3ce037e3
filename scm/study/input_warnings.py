"""Warnings about a model that is valid but probably not what was meant, and the refusal of one too large."""

from collections.abc import Iterator

import numpy as np

from scm._arrays import Array
from scm.inputs.checked import holding_rate
from scm.inputs.findings import counted
from scm.network.arrays import pick
from scm.network.chains import fastest_chain, landed_cost, least_by, longest_chain, unit_values
from scm.network.network import Network
from scm.network.ways import Ways
from scm.network.whole_units import in_whole_units
from scm.planning.average_flows import average_flows
from scm.study.design import Design

_NAMED = 5
SHORT_HORIZON = "so it may not see why it should buy"


def advise(design: Design) -> list[str]:
    """What holds in only some scenarios says in which."""
    found: dict[str, list[str]] = {}
    for scenario in design.scenarios:
        network = scenario.network
        for message in (
            *_about_markets(network),
            *_about_prices(network),
            *_about_holding(network, design),
            *_about_targets(network),
            *_about_limits(network),
            *_about_lots(network, design),
            *_about_horizons(network, design),
        ):
            found.setdefault(message, []).append(scenario.name)
    return [
        message if len(names) == len(design.scenarios) else f"In scenario {', '.join(names)}: {message}"
        for message, names in found.items()
    ]


def _some(names: Array) -> str:
    return ", ".join(names[:_NAMED]) + (f" and {len(names) - _NAMED:,} more" if len(names) > _NAMED else "")


def _about_markets(network: Network) -> Iterator[str]:
    markets, expedites = network.markets, network.expedites
    demand = network.usual_demand()
    landed = landed_cost(network)
    by_expedite = least_by(
        expedites.market, pick(landed, expedites.source, 0) + expedites.unit_cost, len(markets)
    )
    by_stock = landed[markets.point] + markets.delivery_cost
    cost = np.minimum(by_stock, by_expedite)

    def named(chosen: Array) -> str:
        return _some(markets.item[chosen] + " at " + markets.site[chosen])

    if (unsupplied := (demand > 0) & np.isinf(cost)).any():
        yield (
            f"Nothing can supply the demand for {named(unsupplied)} once opening stock is gone. "
            "Look for a missing lane, production row or component."
        )
    if (losing := (demand > 0) & np.isfinite(cost) & (cost > markets.price) & ~_unpriced(network)).any():
        yield f"Each sale of {named(losing)} loses money: its cheapest supply costs more than its price."
    worth_serving = by_stock < markets.price + markets.lost_sale_cost
    short = np.where(worth_serving, demand - average_flows(network).sell, 0)
    if short.sum() > 1e-3 * demand.sum():
        yield (
            "Load is above capacity: plants, suppliers and lanes can meet only "
            f"{1 - short.sum() / demand.sum():.1%} of average demand. "
            f"The first to go short would be {named(short > 1e-6 * demand)}."
        )


def _unpriced(network: Network) -> Array:
    """By market: whether serving it neither earns nor saves anything."""
    markets = network.markets
    return np.asarray((markets.price == 0) & (markets.lost_sale_cost == 0) & (markets.backorder_cost == 0))


def _about_prices(network: Network) -> Iterator[str]:
    markets, orders = network.markets, network.orders
    if (unpriced := _unpriced(network)).any():
        first = unpriced.argmax()
        own_prices = (unpriced[orders.market] & (orders.price > 0)).any()
        yield (
            f"There is no price for {counted(int(unpriced.sum()), 'market')}, such as {markets.item[first]} "
            f"at {markets.site[first]}. hedged and drp serve the demand all the same, and the books show no "
            f"income from it{', except from orders with their own price' if own_prices else ''}. "
            "Fill in markets.price."
        )


def _about_holding(network: Network, design: Design) -> Iterator[str]:
    db, points = design.inputs.db, network.points
    if holding_rate(db) is not None:
        return
    given = set(db.execute("SELECT site, item FROM stock WHERE holding_cost IS NOT NULL").fetchall())
    free = points.only(points.holding_cost == 0)
    if blank := [point for point in zip(free.site, free.item, strict=True) if point not in given]:
        site, item = blank[0]
        yield (
            f"There is no holding cost for {counted(len(blank), 'stock point')}, such as {item} at {site}, "
            "so the books charge nothing for holding there. The plan still prefers less stock and later "
            "orders. Add the setting `holding_rate`, such as 25%, or fill in stock.holding_cost."
        )


def _about_targets(network: Network) -> Iterator[str]:
    """The input's own rows were checked, but a scenario's changes can still cross a minimum and a maximum."""
    points, items = network.points, network.items
    for crossed, names, columns in (
        (points.min_stock > points.max_stock, points.item, "min_stock above max_stock"),
        (items.system_min > items.system_max, items.item, "system_min above system_max"),
    ):
        if crossed.any():
            yield f"`changes` puts {columns}, first for {names[crossed][0]}. Raise the maximum too."


def _about_limits(network: Network) -> Iterator[str]:
    limits, points = network.limits, network.points
    if not len(limits):
        return
    per_unit = {"load": network.items.load[points.item_at], "stock_value": unit_values(network)}
    opening, counts = np.zeros(len(limits)), np.zeros(len(limits), bool)
    for at, (measure, site_at) in enumerate(zip(limits.measure, limits.site_at, strict=True)):
        weight = per_unit[measure] * ((points.site_at == site_at) | (site_at < 0))
        opening[at], counts[at] = weight @ points.on_hand, weight.any()
    if not counts.all():
        yield (
            f"Nothing counts towards the limit {_some(limits.name[~counts])}, since no item there has a load "
            "or a value to sum. Check its site and measure in `limits`, and load or unit_value in `items`."
        )
    if (over := opening > limits.maximum * (1 + 1e-6)).any():
        yield (
            f"Opening stock is already above the limit {_some(limits.name[over])}, first with "
            f"{opening[over][0]:,.10g} against {limits.maximum[over][0]:,.10g}. "
            "Check that the maximum is in the unit of the items' load, or in money for stock_value."
        )


def _about_lots(network: Network, design: Design) -> Iterator[str]:
    """Ways on which even the smallest order never fits. A limit of 0 switches a way off on purpose."""
    items, releasable = network.items, any(policy.releasable for policy in design.policies)
    if releasable and (guessed := np.isnan(items.divisible) & (items.measured | items.fractional)).any():
        yield (
            f"Orders may be fractions for {_some(items.item[guessed])}, since the unit is a measure, "
            "or a stock, open order, lot or multiple has a fraction. Fill in items.divisible to settle it."
        )
    network = in_whole_units(network, by_default=releasable)
    ways, lanes, routes = Ways(network), network.lanes, network.routes
    best_day = network.best_day()[lanes.origin_at]
    sendable = np.minimum(lanes.capacity, pick(network.supply.max_per_day, lanes.supply, np.inf))
    fits = ways.allowed(
        np.append(
            np.where(best_day > 0, sendable, 0) * best_day,
            network.most_output() * (network.best_day()[ways.site_at[ways.routes]] > 0),
        )[:, None]
    )
    never = (fits[:, 0] == 0) & (np.append(sendable, routes.max_per_day) > 0)
    if len(unsent := (lanes.item + " from " + lanes.origin + " to " + lanes.destination)[never[ways.lanes]]):
        yield (
            f"Nothing can ever be sent of {_some(unsent)}: the smallest shipment is above what the lane or "
            "its supplier can send on any day. Lower min_order or multiple, raise the limit, open the site, "
            "or make the item divisible."
        )
    if len(unmade := (routes.product + " at " + routes.plant)[never[ways.routes]]):
        yield (
            f"Nothing can ever be made of {_some(unmade)}: the smallest lot and its setups do not fit into "
            "the longest day of the plant or a resource. "
            "Lower min_lot or setup_hours, add hours, or make the item divisible."
        )


def _about_horizons(network: Network, design: Design) -> Iterator[str]:
    fastest = fastest_chain(network)[network.markets.point]
    shortest = int(fastest[np.isfinite(fastest)].max(initial=0)) + 1
    chain = longest_chain(network)
    for policy in design.policies:
        # The value-added credit stands in for the last leg of the chain.
        if policy.horizon < (shortest if policy.method == "value_added" else chain):
            yield (
                f"Policy {policy.name} has a horizon of {policy.horizon} days, shorter than the {chain}-day "
                f"chain from order to sale, {SHORT_HORIZON}. "
                "Leave horizon blank to cover the chain."
            )
        if design.kind == "plan" and (beyond := int((network.orders.due > policy.horizon).sum())):
            yield (
                f"The horizon of {policy.horizon} days leaves {counted(beyond, 'customer order')} unplanned, "
                f"with no promised date. A horizon of {network.orders.due.max()} covers all."
            )
        if policy.frozen_days and policy.horizon >= chain > policy.horizon - policy.frozen_days:
            yield (
                f"Policy {policy.name} has too few days after its frozen_days for the {chain}-day chain from "
                "order to sale. Leave horizon blank to cover both."
            )
        if policy.replan_days > policy.horizon:
            yield f"Policy {policy.name} has replan_days above its horizon, so on some days it only sells."
