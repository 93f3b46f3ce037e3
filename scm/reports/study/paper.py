"""Tables 1 to 3 of Xu, Smith and Bearzotti, for this study."""

from scm.reports.page.blocks import Block, Row, Section, Table, Text
from scm.reports.page.formatting import BLANK, accounting, number
from scm.reports.page.source import Found
from scm.reports.study.comparison import p_value
from scm.reports.study.outline import MOST_LISTED, Outline, grouped, where

_STATEMENT = """
    SELECT scenario, policy, line, line_kind, daily_amount
    FROM average_paper_statement
    WHERE study_id = $study AND scenario IN $scenarios
    ORDER BY scenario, line_order, policy
"""
_DUNCAN = """
    SELECT scenario, rank, policy, daily_mean, replications, duncan_group, critical_range, tukey_group,
        tukey_range, error_df, error_mean_square, f_value, p_value, note
    FROM duncan_test
    WHERE study_id = $study AND scenario IN $scenarios AND item IS NULL
    ORDER BY scenario, rank
"""


def paper(outline: Outline) -> Section:
    statement, duncan = outline.ask_detailed(_STATEMENT), outline.ask_detailed(_DUNCAN)
    blocks: list[Block] = [
        Text(
            "This study in the layout of Xu, Smith and Bearzotti, Impacts of Multi-Period Planning Methods "
            "on Supply Chain Financial Performance."
        ),
        *outline.each_scenario(
            "Daily net profit contribution (Tables 1 and 2)",
            "Expenses are positive here. The bridge adds what the paper's layout leaves out.",
            lambda scenario: _statement(outline, statement, scenario),
        ),
        *outline.each_scenario(
            "Duncan's test on gross contribution per product (Table 3)",
            "Policies that share a letter are not told apart at 5%. A critical range spans as many means as "
            "its row's rank. Gross contribution leaves out expedites and most costs, so its order can differ "
            "from the ranking.",
            lambda scenario: _duncan(outline, duncan, scenario),
        ),
    ]
    return Section("paper", "The paper's tables", blocks)


def _statement(outline: Outline, statement: Found, scenario: str) -> Table:
    policies, bridging = outline.shown(scenario), False
    rows: list[Row] = []
    for line, records in grouped(where(statement.rows, scenario=scenario), "line").items():
        if records[0]["line_kind"] == "bridge" and not bridging:
            bridging = True
            rows[-1] = Row(rows[-1].cells, "grand")
            rows.append(Row(["Bridge to the full statement"], "heading"))
        cells = [line, *(accounting(where(records, policy=name)[0]["daily_amount"], 2) for name in policies)]
        rows.append(Row(cells, "total" if records[0]["line_kind"] == "total" else "item"))
    return Table(scenario, ["", *policies], rows, "la", unit=outline.per_day, sql=statement.sql)


def _duncan(outline: Outline, duncan: Found, scenario: str) -> Table | None:
    records = where(duncan.rows, scenario=scenario)
    if len(records) < 2:
        return None
    test = records[0]
    header = ["Policy", "Mean", "N", "Duncan group", "Critical range", "Tukey group"][
        : 3 if test["note"] else 6
    ]
    rows = [
        [
            row["policy"],
            number(row["daily_mean"], 2),
            number(row["replications"]),
            row["duncan_group"] or BLANK,
            number(row["critical_range"], 2),
            row["tukey_group"] or BLANK,
        ]
        for row in records[:MOST_LISTED]
    ]
    note = test["note"] or (
        f"Error degrees of freedom {test['error_df']:,}; "
        f"error mean square {number(test['error_mean_square'], 2)}; "
        f"F {number(test['f_value'], 2)}; p {p_value(test['p_value'])}; "
        f"Tukey's range {number(test['tukey_range'], 2)}."
    )
    body = [Row(cells[: len(header)]) for cells in rows]
    return Table(scenario, header, body, unit=outline.per_day, note=note, sql=duncan.sql)
