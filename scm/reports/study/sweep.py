"""Profit and solve time against the horizon."""

from scm.reports.page.blocks import Block, Group, Section, Text
from scm.reports.page.charts import INKS, Lines, Series
from scm.reports.page.formatting import counted
from scm.reports.page.source import Found, Record
from scm.reports.study.outline import Outline, grouped, where

SWEEP = """
    SELECT scenario, swept_policy, horizon, daily_mean, low, high, seconds_per_day,
        best_horizon, behind_best, shortest_horizon
    FROM horizon_sweep
    WHERE study_id = $study AND scenario IN $scenarios
    ORDER BY scenario, swept_policy, horizon
"""


def advice(outline: Outline, found: Found, scenario: str) -> list[str]:
    """A sentence for each policy that was swept."""
    return [_advice(outline, name, records) for name, records in _swept(found, scenario).items()]


def sweep(outline: Outline, found: Found) -> Section:
    blocks: list[Block] = []
    for scenario in outline.detailed:
        if swept := dict(list(_swept(found, scenario).items())[:INKS]):
            profit = [_series(name, records, "daily_mean", banded=True) for name, records in swept.items()]
            time = [
                _series(name, records, "seconds_per_day", banded=False) for name, records in swept.items()
            ]
            charts = [
                Lines(
                    title,
                    lines,
                    "Horizon in days",
                    from_zero=lines is time,
                    dots=True,
                    unit=unit,
                    sql=found.sql,
                )
                for title, lines, unit in (
                    (
                        "Economic contribution",
                        profit,
                        outline.per_day + ", with 95% bands" * bool(profit[0].low),
                    ),
                    ("Solve time", time, "processor seconds a simulated day"),
                )
            ]
            sentences = [Text(sentence) for sentence in advice(outline, found, scenario)]
            title = scenario if len(outline.scenarios) > 1 else ""
            blocks.append(Group(title, [*sentences, Group("", charts, abreast=True)]))
    return Section("horizons", "How far to plan ahead", blocks)


def _swept(found: Found, scenario: str) -> dict[str, list[Record]]:
    policies = grouped(where(found.rows, scenario=scenario), "swept_policy")
    return {name: records for name, records in policies.items() if len(records) > 1}


def _series(name: str, records: list[Record], column: str, *, banded: bool) -> Series:
    x, y, low, high = ([row[key] for row in records] for key in ("horizon", column, "low", "high"))
    return Series(name, x, y, low, high) if banded and low[0] is not None else Series(name, x, y)


def _advice(outline: Outline, name: str, records: list[Record]) -> str:
    best, shortest = records[0]["best_horizon"], records[0]["shortest_horizon"]
    peak = f"{name} earns most at a horizon of {counted(best, 'day')}"
    if best == records[-1]["horizon"]:
        peak += ", the longest tried"
    if shortest is None:
        return f"{peak}. One replication cannot show whether a shorter one does as well."
    if shortest == best:
        shorter = best > records[0]["horizon"]
        return f"{peak}. Every shorter one earns clearly less." if shorter else f"{peak}."
    behind = outline.money(where(records, horizon=shortest)[0]["behind_best"])
    return (
        f"{peak}. The shortest that cannot be told from it is {counted(shortest, 'day')}, "
        f"on average {behind} a day behind."
    )
