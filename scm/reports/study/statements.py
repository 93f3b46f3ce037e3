"""The income statements: by policy, by product and by site."""

from scm.reports.page.blocks import Block, Row, Section, Table, Text
from scm.reports.page.formatting import accounting, counted
from scm.reports.page.source import Found, Record
from scm.reports.study.outline import MOST_ROWS, Outline, grouped, where

STATEMENT = """
    SELECT scenario, policy, line, account, line_kind, daily_amount
    FROM average_statement
    WHERE study_id = $study AND scenario IN $scenarios
    ORDER BY scenario, line_order, policy
"""
_PLACES = """
    SELECT scenario, policy, item, site, grouping(item) = 0 AS by_item,
        sum(revenue) AS revenue, sum(costs) AS costs, sum(net_contribution) AS net,
        sum(accrual_contribution - net_contribution) AS stock_change,
        sum(economic_contribution - accrual_contribution) AS service,
        sum(economic_contribution) AS economic
    FROM contribution_by_place
    WHERE study_id = $study AND scenario IN $scenarios
    GROUP BY GROUPING SETS ((scenario, policy, item), (scenario, policy, site))
    ORDER BY scenario, policy, round(economic, 6) DESC, item, site
"""
_COLUMNS = {
    "revenue": "Revenue",
    "costs": "Costs",
    "net": "Net contribution",
    "stock_change": "Change in stock",
    "service": "Goodwill and backorders",
    "economic": "Economic contribution",
}


def statements(outline: Outline, statement: Found) -> Section:
    places = outline.ask_detailed(_PLACES)
    blocks: list[Block] = [
        Text(
            "Net contribution is cash in less cash out. Accrual contribution adds the change in stock, so "
            "that running stock down does not pass for profit. Economic contribution also charges for "
            "failing customers, and policies are ranked on it."
        ),
        *outline.each_scenario(
            "By policy",
            "Mean of all runs. Costs are in brackets, and accounts with no postings are left out.",
            lambda scenario: _by_policy(outline, statement, scenario),
        ),
        *outline.each_scenario(
            "By product",
            "Nothing is allocated: materials and plants carry their own costs.",
            lambda scenario: _by_place(outline, places, scenario, "item"),
        ),
        *outline.each_scenario(
            "By site",
            "The site that receives goods pays for their supply. There are no transfer prices.",
            lambda scenario: _by_place(outline, places, scenario, "site"),
        ),
    ]
    return Section("statements", "Income statements", blocks)


def _by_policy(outline: Outline, statement: Found, scenario: str) -> Table:
    policies, rows = outline.shown(scenario), []
    for line, records in grouped(where(statement.rows, scenario=scenario), "line").items():
        amounts = [where(records, policy=policy)[0]["daily_amount"] for policy in policies]
        cells = [line, *(accounting(amount, outline.decimals) for amount in amounts)]
        if records[0]["line_kind"] == "total":
            rows.append(Row(cells, "grand" if records[0]["account"] == "economic_contribution" else "total"))
        elif any(amounts):
            rows.append(Row(cells, "memo" if records[0]["line_kind"] == "memo" else "item"))
    count = len(outline.ranked[scenario])
    note = f"{len(policies)} of {count} policies; average_statement has all." if count > len(policies) else ""
    return Table(scenario, ["", *policies], rows, "la", unit=outline.per_day, note=note, sql=statement.sql)


def _by_place(outline: Outline, places: Found, scenario: str, column: str) -> Table | None:
    records = where(outline.of_best(places, scenario), by_item=column == "item")
    if not records:
        return None
    columns = [
        name for name in _COLUMNS if name != "service" or any(abs(row[name]) > 1e-6 for row in records)
    ]

    def summed(label: str, parts: list[Record]) -> list[str]:
        amounts = (round(sum(row[name] for row in parts), 6) for name in columns)
        return [label, *(accounting(amount, outline.decimals) for amount in amounts)]

    named = [row for row in records if row[column] is not None]
    largest = sorted(named, key=lambda row: -abs(row["economic"]))
    rest = largest[MOST_ROWS:] if len(named) > MOST_ROWS + 4 else []
    hidden = {row[column] for row in rest}
    rows = [Row(summed(row[column], [row])) for row in named if row[column] not in hidden]
    listed = outline.ask(f"SELECT {column} AS name, kind FROM {column}s WHERE study_id = $study").rows
    kinds = {row["name"]: row["kind"] for row in listed}
    for kind, parts in grouped([row | {"kind": kinds[row[column]]} for row in rest], "kind").items():
        noun = kind if len(parts) == list(kinds.values()).count(kind) else f"other {kind}"
        rows.append(Row(summed(counted(len(parts), noun), parts)))
    rows += [Row(summed("Plant costs", [row])) for row in records if row[column] is None]
    return Table(
        scenario,
        [column.title(), *(_COLUMNS[name] for name in columns)],
        [*rows, Row(summed("Total", records), "grand")],
        "la",
        unit=f"{outline.best(scenario)}, {outline.per_day}",
        note=f"The {MOST_ROWS} largest are shown; contribution_by_place has all." if rest else "",
        sql=places.sql,
    )
