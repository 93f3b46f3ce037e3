"""What was run, what was suspect about it, and how the solver fared."""

from scm.reports.page.blocks import Block, Bullets, Row, Section, Table, Text
from scm.reports.page.formatting import BLANK, counted, listed, number, percent, quantity
from scm.reports.page.source import Record
from scm.reports.study.outline import MOST_LISTED, Outline

_POLICIES = """
    SELECT policy, policies.method, coalesce(solver_health.horizon, policies.horizon) AS horizon,
        replan_days, knows_today, plans, stopped, worst_gap, mean_seconds, most_seconds
    FROM policies
    LEFT JOIN solver_health USING (study_id, policy)
    WHERE study_id = $study
    ORDER BY position
"""
_KINDS = """
    SELECT kind, count(*) AS count
    FROM (SELECT study_id, kind FROM sites UNION ALL SELECT study_id, kind FROM items)
    WHERE study_id = $study
    GROUP BY kind
    ORDER BY list_position(['supplier', 'plant', 'warehouse', 'material', 'product'], kind)
"""
_SCENARIOS = """
    SELECT scenario, opening_stock,
        (SELECT list(DISTINCT kind ORDER BY kind) FROM disruptions AS d
            WHERE d.study_id = s.study_id AND d.scenario = s.scenario) AS disruptions,
        (SELECT list(DISTINCT table_name || '.' || column_name) FROM changes AS c
            WHERE c.study_id = s.study_id AND c.scenario = s.scenario) AS changes
    FROM scenarios AS s
    WHERE study_id = $study
    ORDER BY position
"""


def appendix(outline: Outline) -> Section:
    policies = outline.ask(_POLICIES)
    rows = [
        Row(
            [
                row["policy"],
                row["method"],
                "yes" if row["knows_today"] else "no",
                *(number(row[name]) for name in ("horizon", "replan_days", "plans", "stopped")),
                percent(row["worst_gap"], 3),
                *(number(row[name], 3) for name in ("mean_seconds", "most_seconds")),
            ]
        )
        for row in policies.rows[:MOST_LISTED]
    ]
    header = ["Policy", "Method", "Sees today's demand", "Horizon, days", "Days between plans", "Plans"]
    header += ["Stopped at a limit", "Worst gap", "Mean seconds", "Most seconds"]
    note = _health(policies.rows) + _rest(policies.rows, "solver_health")
    blocks: list[Block] = [
        _settings(outline),
        *([] if outline.stress else [_scenarios(outline)]),
        _warnings(outline),
        Table("Policies and solver health", header, rows, "lllr", note=note, sql=policies.sql),
    ]
    return Section("settings", "Settings and solver health", blocks)


def _rest(records: list[Record], table: str) -> str:
    return f" {len(records) - MOST_LISTED:,} more are in {table}." if len(records) > MOST_LISTED else ""


def _health(policies: list[Record]) -> str:
    plans, stopped = (sum(row[name] or 0 for row in policies) for name in ("plans", "stopped"))
    if stopped:
        return (
            f"{stopped:,} of {counted(plans, 'plan')} stopped at a time or node limit, and the best plan "
            "found was used. The gap is the most by which a plan's objective could have been higher."
        )
    return "No plan stopped at a time or node limit."


def _settings(outline: Outline) -> Table:
    study = outline.study
    settings = {
        "Network": listed([counted(row["count"], row["kind"]) for row in outline.ask(_KINDS).rows]),
        "Days": quantity(study["days"]) + (f", from {study['start']}" if study["start"] else ""),
        "Replications": f"{study['replications']:,}, from seed {study['seed']}",
        "Currency": study["currency"] or "not stated",
        "Solver": study["solver"] + ", with every day's yes/no decisions whole" * study["exact"],
        "Started": f"{study['created_at']:%Y-%m-%d %H:%M} UTC, with scm {study['version']}",
    }
    sql = f"SELECT * FROM studies WHERE study_id = {study['study_id']}"
    return Table("Settings", ["", ""], [Row(pair) for pair in settings.items()], "l", sql=sql)


def _scenarios(outline: Outline) -> Table:
    found = outline.ask(_SCENARIOS)
    rows = [
        Row(
            [row["scenario"], row["opening_stock"]]
            + [", ".join(sorted(row[name] or [BLANK])) for name in ("disruptions", "changes")]
        )
        for row in found.rows[:MOST_LISTED]
    ]
    header = ["Scenario", "Opening stock", "Disruptions", "Changes"]
    return Table("Scenarios", header, rows, "l", note=_rest(found.rows, "scenarios"), sql=found.sql)


def _warnings(outline: Outline) -> Block:
    notices = outline.ask("SELECT message FROM notices WHERE study_id = $study ORDER BY position").rows
    if not notices:
        return Text("The input raised no warning.")
    lines = [row["message"] for row in notices[:MOST_LISTED]]
    return Bullets("Warnings", [*lines, *filter(None, [_rest(notices, "notices")])])
