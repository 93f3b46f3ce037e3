"""Fill rates, and why sales were lost."""

from scm.reports.page.blocks import Block, Cell, Row, Section, Table, Text
from scm.reports.page.formatting import BLANK, decimals_for, number, percent
from scm.reports.page.source import Found, Record
from scm.reports.study.outline import MOST_ROWS, Outline, grouped, where

_FILL = """
    SELECT scenario, policy, item, site, daily_demand, daily_on_time
    FROM fill_rates
    WHERE study_id = $study AND scenario IN $scenarios AND policy IN $policies AND daily_demand > 0
    ORDER BY ALL
"""
_CAUSES = """
    SELECT scenario, policy, cause, sum(lost) / all_days AS lost, sum(lost_revenue) / all_days AS revenue
    FROM lost_sales_by_cause
    JOIN (
        SELECT run_id, scenario, policy, sum(days) OVER (PARTITION BY scenario, policy) AS all_days
        FROM runs WHERE study_id = $study AND scenario IN $scenarios
    ) USING (run_id)
    WHERE study_id = $study
    GROUP BY scenario, policy, cause, all_days
    ORDER BY ALL
"""
_WORDS = {
    "closed": ("Site closed", "The stock was there, but could not leave"),
    "held_back": ("Stock held back", "The policy kept it, as for a minimum"),
    "destroyed": ("Stock destroyed", "Too recently to be replaced"),
    "late": ("Shipment late", "It was due, and still on the way"),
    "demand": ("Demand above forecast", "Since the last chance to replenish"),
    "opening_stock": ("Opening stock too low", "Nothing new could have arrived yet"),
    "source_empty": ("Sources ran out", "No site that supplies it had any left"),
    "too_little": ("Too little sent or made", "By the plan's choice, or for lack of capacity"),
}
_MOST_SITES = 8
# A fill rate this far below 100% gets the darkest shade.
_DARKEST = 0.25


def service(outline: Outline) -> Section:
    leaders = sorted({outline.best(scenario) for scenario in outline.detailed})
    fill = outline.ask(_FILL, scenarios=outline.detailed, policies=leaders)
    causes = outline.ask_detailed(_CAUSES)
    blocks: list[Block] = outline.each_scenario(
        "Fill rate by product and warehouse",
        "The share of demand met on its day, expedites included. Darker is worse.",
        lambda scenario: _fill(outline, fill, scenario),
    )
    blocks += outline.each_scenario(
        "Lost sales by cause",
        "Causes are tried from the top, and each takes what it can account for. Backorders are not counted.",
        lambda scenario: _causes(outline, causes, scenario),
    )
    spared = [scenario for scenario in outline.detailed if not _losses(causes, scenario)]
    blocks += [Text(f"No sale was lost in scenario {scenario}.") for scenario in spared]
    return Section("service", "Customer service", blocks)


def _missed(markets: list[Record]) -> float:
    return float(sum(row["daily_demand"] - row["daily_on_time"] for row in markets))


def _rate(markets: list[Record]) -> Cell:
    if not markets:
        return Cell(BLANK)
    missed = _missed(markets) / sum(row["daily_demand"] for row in markets)
    return Cell(percent(1 - missed), shade=min(missed / _DARKEST, 1))


def _worst(groups: dict[str, list[Record]], most: int) -> list[str]:
    if len(groups) <= most:
        return sorted(groups)
    missed = {name: round(_missed(markets), 6) for name, markets in groups.items()}
    return sorted(filter(missed.get, groups), key=lambda name: (-missed[name], name))[:most]


def _fill(outline: Outline, fill: Found, scenario: str) -> Table | None:
    markets = outline.of_best(fill, scenario)
    if not markets:
        return None
    by_item, by_site = grouped(markets, "item"), grouped(markets, "site")
    items, sites = _worst(by_item, MOST_ROWS), _worst(by_site, _MOST_SITES)

    def cells(label: str, part: list[Record]) -> list[str | Cell]:
        return [label, *(_rate(where(part, site=site)) for site in sites), _rate(part)]

    cuts = [
        f"the {len(shown)} of {len(every):,} {noun}"
        for shown, every, noun in ((items, by_item, "products"), (sites, by_site, "sites"))
        if len(shown) < len(every)
    ]
    note = f"Shown are {' and '.join(cuts)} that miss the most units; fill_rates has all." if cuts else ""
    return Table(
        scenario,
        ["Product", *sites, "All sites"],
        [*(Row(cells(item, by_item[item])) for item in items), Row(cells("All products", markets), "total")],
        unit=outline.best(scenario),
        note=note if items and sites else "Every market was served in full.",
        sql=fill.sql,
    )


def _losses(causes: Found, scenario: str) -> list[Record]:
    """Without a solver's dust."""
    return [row for row in where(causes.rows, scenario=scenario) if row["lost"] > 1e-6]


def _causes(outline: Outline, causes: Found, scenario: str) -> Table | None:
    policies, losses = outline.shown(scenario), _losses(causes, scenario)
    if not losses:
        return None

    def sums(column: str, part: list[Record]) -> list[float | None]:
        return [sum(row[column] for row in where(part, policy=policy)) or None for policy in policies]

    decimals = decimals_for(*sums("lost", losses))

    def units(part: list[Record]) -> list[str]:
        return [number(amount, decimals) for amount in sums("lost", part)]

    rows = [
        Row([Cell(*words), *units(part)])
        for cause, words in _WORDS.items()
        if any(sums("lost", part := where(losses, cause=cause)))
    ]
    worth = [number(amount, outline.decimals) for amount in sums("revenue", losses)]
    rows += [
        Row(["Units lost", *units(losses)], "total"),
        Row([f"Their sales value, {outline.per_day}", *worth]),
    ]
    return Table(scenario, ["Cause", *policies], rows, unit="units a day", sql=causes.sql)
