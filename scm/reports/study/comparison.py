"""The policies against each other, between the floor and the ceiling."""

from collections.abc import Callable

from scm.reports.page.blocks import Block, Group, Row, Section, Table, Text
from scm.reports.page.charts import Bar, Intervals, Mark
from scm.reports.page.formatting import BLANK, number, percent, span
from scm.reports.page.source import Found, Record
from scm.reports.study.outline import MOST_LISTED, Outline, where

_PAIRS = """
    SELECT scenario, policy, other_policy, daily_difference, low, high, p_value, tukey_p_value,
        replications_needed
    FROM paired_differences
    WHERE study_id = $study AND scenario IN $scenarios AND low IS NOT NULL
    ORDER BY scenario, daily_difference DESC, policy, other_policy
"""


def comparison(outline: Outline) -> Section:
    pairs = outline.ask_detailed(_PAIRS)
    standings = [row for scenario in outline.detailed for row in outline.ranked[scenario]]
    if len(standings) == 1 and standings[0]["daily_bound"] is None:
        return Section("comparison", "Comparison", [])
    explanations = {
        "Whiskers are 95% intervals of each mean.": any(row["low"] is not None for row in standings),
        "Every policy meets the same demand and delays, so the gap between two is known more closely than "
        "their levels are. Decide on the paired intervals, which hold together at 95%.": bool(pairs.rows),
        "The ceiling is a limit on what any plan could earn, even knowing all demand and delays ahead.": any(
            row["daily_bound"] is not None for row in standings
        ),
        "The floor is method drp, which plans as an ERP system does.": bool(_floor(standings)),
    }
    guide = " ".join(sentence for sentence, applies in explanations.items() if applies)
    several = len(outline.scenarios) > 1
    groups: list[tuple[str, Block]] = []
    for scenario in outline.detailed:
        parts: list[Block] = [Text(outline.verdicts[scenario])] if several and outline.verdicts else []
        exhibits = [_chart(outline, scenario), ranking(outline, scenario), _pairs(outline, pairs, scenario)]
        groups.append((scenario, Group(scenario if several else "", [*parts, *filter(None, exhibits)])))
    return Section("comparison", "Comparison", [*([Text(guide)] if guide else []), *outline.folded(groups)])


def _floor(ranked: list[Record]) -> list[Record]:
    """The rule-based policies, if there is another kind to stand above them."""
    rules = where(ranked, method="drp")
    return rules if len(rules) < len(ranked) else []


def ranking(outline: Outline, scenario: str) -> Table:
    """Columns with nothing in them are left out. The console prints this too."""
    ranked, decimals = outline.ranked[scenario], outline.decimals
    columns: dict[str, Callable[[Record], str]] = {
        "Policy": lambda row: str(row["policy"]),
        "Contribution": lambda row: number(row["daily_contribution"], decimals),
        "95% interval": lambda row: span(row["low"], row["high"], decimals),
        "Behind best": lambda row: number(row["behind_best"], decimals),
        "Paired interval": lambda row: span(row["behind_low"], row["behind_high"], decimals),
        "Clear gap": lambda row: (
            BLANK if row["behind_low"] is None else "yes" if row["significant"] else "no"
        ),
        "Fill rate": lambda row: percent(row["fill_rate"]),
        "Of ceiling": lambda row: percent(row["share_of_bound"]),
        "Runs": lambda row: BLANK if outline.verdicts else number(row["replications"]),
    }
    used = {name: cell for name, cell in columns.items() if any(cell(row) != BLANK for row in ranked)}
    rows = [
        Row([cell(row) for cell in used.values()], "best" if row is ranked[0] and len(ranked) > 1 else "")
        for row in ranked[:MOST_LISTED]
    ]
    note = f"The best {MOST_LISTED}; policy_ranking has all." if len(ranked) > MOST_LISTED else ""
    return Table("Ranking", list(used), rows, unit=outline.per_day, note=note, sql=outline.standings.sql)


def _chart(outline: Outline, scenario: str) -> Intervals | None:
    ranked, decimals = outline.ranked[scenario], outline.decimals
    marks = []
    if (bound := ranked[0]["daily_bound"]) is not None:
        marks.append(Mark(f"Ceiling {number(bound, decimals)}", bound))
    if rules := _floor(ranked):
        floor = rules[0]["daily_contribution"]
        marks.append(Mark(f"Floor {number(floor, decimals)}", floor, dotted=True))
    if len(ranked) == 1 and bound is None and ranked[0]["low"] is None:
        return None
    bars = [
        Bar(row["policy"], mean, number(mean, decimals), row["low"], row["high"], row is ranked[0])
        for row in ranked[:MOST_LISTED]
        for mean in [row["daily_contribution"]]
    ]
    return Intervals("Economic contribution", bars, marks, unit=outline.per_day)


def _pairs(outline: Outline, pairs: Found, scenario: str) -> Table | None:
    shown, every = set(outline.shown(scenario)), where(pairs.rows, scenario=scenario)
    place = {row["policy"]: at for at, row in enumerate(outline.ranked[scenario])}
    records = sorted(
        (row for row in every if {row["policy"], row["other_policy"]} <= shown),
        key=lambda row: (place[row["policy"]], place[row["other_policy"]]),
    )
    rows = [
        Row(
            [
                f"{row['policy']} over {row['other_policy']}",
                number(row["daily_difference"], outline.decimals),
                span(row["low"], row["high"], outline.decimals),
                p_value(row["p_value"]),
                p_value(row["tukey_p_value"]),
                number(row["replications_needed"]),
            ]
        )
        for row in records
    ]
    note = "Tukey's test ignores the pairing. Replications needed is a rough count, for a lead not yet shown."
    if len(records) < len(every):
        note += " The table paired_differences has every pair."
    header = ["Pair", "Lead", "Paired interval", "Paired p", "Tukey p", "Replications needed"]
    return Table("Pairs", header, rows, unit=outline.per_day, note=note, sql=pairs.sql) if rows else None


def p_value(chance: float | None) -> str:
    return "<0.001" if chance is not None and chance < 0.001 else number(chance, 3)
