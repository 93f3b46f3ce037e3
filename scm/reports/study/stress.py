"""A stress test: the sites, ranked by what losing each one costs."""

from scm.reports.page.blocks import Block, Row, Section, Table, Text
from scm.reports.page.charts import Bar, Bars, Lines
from scm.reports.page.formatting import BLANK, counted, decimals_for, number, span
from scm.reports.page.source import Found, Record
from scm.reports.study.outline import MOST_LISTED, MOST_SCENARIOS, Outline, grouped
from scm.reports.study.profit import OverTime

RANKING = """
    SELECT policy, rank, site, site_kind, scenario, outage_start, outage_days, profit_lost, low, high,
        units_short, days_until_service_falls, days_until_recovery
    FROM stress_ranking
    WHERE study_id = $study
    ORDER BY policy, rank
"""
_MOST_BARS = 15
_MOST_LINES = 3


def rankings(outline: Outline, found: Found) -> dict[str, list[Record]]:
    """For the first few policies, in the input's order."""
    by_policy = grouped(found.rows, "policy")
    return {name: by_policy[name] for name in outline.policies[:MOST_SCENARIOS] if name in by_policy}


def finding(outline: Outline, sites: list[Record]) -> str:
    worst = sites[0]
    outage = counted(worst["outage_days"], "day")
    if worst["profit_lost"] < 0.005:
        return f"Losing any one site for {outage} costs nothing on average."
    cost = outline.money(worst["profit_lost"])
    if worst["low"] is not None and worst["low"] != worst["high"]:
        cost += f" (95% interval {span(worst['low'], worst['high'], decimals_for(worst['profit_lost']))})"
    falls, recovers = worst["days_until_service_falls"], worst["days_until_recovery"]
    service = "Service holds."
    if falls is not None:
        begins = f"after {counted(falls, 'day')}" if falls else "at once"
        ends = f"is back after {counted(recovers, 'day')}" if recovers else "is not back when the run ends"
        service = f"Service falls {begins}, and {ends}."
    return f"Losing {worst['site']} for {outage} hurts most: it costs {cost}. {service}"


def table(outline: Outline, found: Found, sites: list[Record]) -> Table:
    """The console prints this too."""
    decimals = decimals_for(*(row["profit_lost"] for row in sites))
    header = ["Site", "Kind", "Profit lost", "95% interval", "Units short", "Days until service falls"]
    rows = [
        Row(
            [
                row["site"],
                row["site_kind"],
                number(row["profit_lost"], decimals),
                span(row["low"], row["high"], decimals),
                number(row["units_short"]),
                *_service(row["days_until_service_falls"], row["days_until_recovery"]),
            ]
        )
        for row in sites[:MOST_LISTED]
    ]
    note = (
        f"Each site is out from day {sites[0]['outage_start']}, and days count from then. Losses are totals "
        "over the run, against the same draws undisturbed. Units short are those no longer met on their day."
    )
    if len(sites) > MOST_LISTED:
        note += f" These are the worst {MOST_LISTED} of {len(sites):,}; stress_ranking has all."
    unit = ", ".join(filter(None, [sites[0]["policy"], outline.source.currency]))
    return Table(
        "Ranking", [*header, "Days until recovery"], rows, "llr", unit=unit, note=note, sql=found.sql
    )


def _service(falls: int | None, recovers: int | None) -> list[str]:
    if falls is None:
        return ["holds", BLANK]
    return [number(falls), "not yet" if recovers is None else number(recovers)]


def stress(outline: Outline, found: Found) -> tuple[list[Block], Section]:
    """The page's opening, and the full ranking."""
    ranked = rankings(outline, found)
    opening: list[Block] = []
    for policy, sites in ranked.items():
        whose = f"{policy}: " if len(outline.policies) > 1 else ""
        opening.append(Text(whose + finding(outline, sites), "" if opening else "answer"))
    blocks: list[Block] = [table(outline, found, sites) for sites in ranked.values()]
    if ranked:
        sites = next(iter(ranked.values()))
        opening.append(_chart(outline, sites))
        blocks += [_course(outline, sites), Text("The sections below describe the undisturbed runs.")]
    return opening, Section("stress", "Damage by site", blocks)


def _course(outline: Outline, sites: list[Record]) -> Lines:
    scenarios = [*outline.detailed, *(row["scenario"] for row in sites[:_MOST_LINES])]
    daily, policy = OverTime(outline, scenarios), sites[0]["policy"]
    return Lines(
        "How the worst outages unfold",
        [daily.series(scenario, scenario, policy) for scenario in scenarios],
        unit=f"{policy}, {outline.per_day}",
        note=daily.note,
        sql=daily.found.sql,
    )


def _chart(outline: Outline, sites: list[Record]) -> Bars:
    decimals = decimals_for(*(row["profit_lost"] for row in sites))
    return Bars(
        f"Profit lost when a site is out for {counted(sites[0]['outage_days'], 'day')}",
        [
            Bar(row["site"], row["profit_lost"], number(row["profit_lost"], decimals))
            for row in sites[:_MOST_BARS]
        ],
        unit=", ".join(filter(None, [sites[0]["policy"], outline.source.currency])),
        note=f"The worst {_MOST_BARS} of {len(sites):,} sites." if len(sites) > _MOST_BARS else "",
    )
