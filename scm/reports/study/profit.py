"""Profit over time, and where the difference between two policies comes from."""

from collections import defaultdict
from functools import partial

from scm.reports.page.blocks import Block, Section
from scm.reports.page.charts import Bar, Bars, Lines, Series
from scm.reports.page.formatting import number
from scm.reports.page.source import Found
from scm.reports.study.outline import Outline, where

_OVER_TIME = """
    SELECT scenario, policy, day, avg(smoothed) AS mean,
        quantile_cont(smoothed, 0.1) AS low, quantile_cont(smoothed, 0.9) AS high
    FROM (
        SELECT scenario, policy, day,
            avg(economic_contribution) OVER (PARTITION BY run_id ORDER BY day ROWS $before PRECEDING)
                AS smoothed
        FROM profit_daily
        WHERE study_id = $study AND scenario IN $scenarios
    )
    WHERE day > $before
    GROUP BY ALL
    ORDER BY ALL
"""
_WEEK = 7
# Taken singly, these accounts show large differences that cancel: goods bought early are also stock gained.
_TOGETHER = dict.fromkeys(("sales", "expedited_sales"), "Revenue") | dict.fromkeys(
    ("material_supply", "product_supply", "production", "stock_change", "transit_change"),
    "Cost of goods sold",
)


class OverTime:
    """Each policy's economic contribution by day, in the given scenarios."""

    def __init__(self, outline: Outline, scenarios: list[str]) -> None:
        # A week's mean takes out the weekday pattern, where the run can spare its first six days.
        weekly = outline.study["days"] >= 4 * _WEEK
        self.found = outline.ask(_OVER_TIME, scenarios=scenarios, before=_WEEK - 1 if weekly else 0)
        self._banded = outline.study["replications"] > 1
        self.note = "Economic contribution" + (", as the mean of the last seven days." if weekly else ".")
        if self._banded:
            self.note += " Lines are means over the replications; bands span their 10th to 90th percentile."

    def series(self, name: str, scenario: str, policy: str) -> Series:
        days = where(self.found.rows, scenario=scenario, policy=policy)
        day, mean, low, high = ([row[key] for row in days] for key in ("day", "mean", "low", "high"))
        return Series(name, day, mean, low, high) if self._banded else Series(name, day, mean)


def profit(outline: Outline, statement: Found) -> Section:
    daily = OverTime(outline, outline.detailed)
    lines = {
        scenario: [daily.series(policy, scenario, policy) for policy in outline.shown(scenario)]
        for scenario in outline.detailed
    }
    cover = [y for series in lines.values() for line in series for y in (*line.low, *line.y, *line.high)]

    def over_time(scenario: str) -> Lines:
        unit, sql = outline.per_day, daily.found.sql
        return Lines(scenario, lines[scenario], from_zero=False, cover=cover, unit=unit, sql=sql)

    blocks: list[Block] = outline.each_scenario("Profit over time", daily.note, over_time, abreast=True)
    rivals = {1: "the runner-up"} | ({-1: "the last policy"} if len(outline.policies) > 2 else {})
    for place, whom in rivals.items():
        blocks += outline.each_scenario(
            f"Where the lead over {whom} comes from",
            "A bar to the right favours the leader. Cost of goods sold is supply and production, less the "
            "change in stock.",
            partial(_difference, outline, statement, place),
            abreast=True,
        )
    return Section("profit", "Profit", blocks)


def _difference(outline: Outline, statement: Found, place: int, scenario: str) -> Bars | None:
    if len(outline.ranked[scenario]) < 2:
        return None
    best, other = outline.best(scenario), outline.ranked[scenario][place]["policy"]
    ours, theirs = (where(statement.rows, scenario=scenario, policy=name) for name in (best, other))
    gaps: dict[str, float] = defaultdict(float)
    for one, two in zip(ours, theirs, strict=True):
        if one["line_kind"] == "account":
            gaps[_TOGETHER.get(one["account"]) or one["line"]] += one["daily_amount"] - two["daily_amount"]
    largest = max(map(abs, gaps.values()))
    if largest < 0.005:
        return None
    shown = sorted(
        ((line, gap) for line, gap in gaps.items() if abs(gap) >= max(largest / 50, 0.005)),
        key=lambda x: -x[1],
    )
    one, two = (where(lines, account="economic_contribution")[0] for lines in (ours, theirs))
    lead = one["daily_amount"] - two["daily_amount"]
    rest = lead - sum(gap for _, gap in shown)
    decimals = outline.decimals if largest >= 100 else 2
    bars = [*shown, *([("All other accounts", rest)] if round(rest, decimals) else []), ("Lead", lead)]
    return Bars(
        scenario,
        [Bar(line, gap, number(gap, decimals, signed=True), strong=line == "Lead") for line, gap in bars],
        unit=f"{best} less {other}, {outline.per_day}",
        sql=statement.sql,
    )
