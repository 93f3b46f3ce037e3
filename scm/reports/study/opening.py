"""The answer, before anything else."""

from scm.reports.page.blocks import Block, Cell, Figures, Row, Table, Text
from scm.reports.page.formatting import BLANK, counted, listed, number, percent
from scm.reports.study.outline import MOST_LISTED, Outline, where


def facts(outline: Outline) -> list[str]:
    study, start = outline.study, outline.study["start"]
    return [
        f"Study {study['study_id']}",
        counted(len(outline.policies), "policy", "policies"),
        counted(len(outline.descriptions), "scenario"),
        f"{counted(study['replications'], 'replication')} of {counted(study['days'], 'day')}"
        + (f" from {start.day} {start:%B %Y}" if start else ""),
    ]


def unfinished(outline: Outline) -> str:
    """Empty for a finished study."""
    if outline.study["status"] == "done":
        return ""
    stored = sum(row["replications"] for row in outline.standings.rows)
    wanted = len(outline.descriptions) * len(outline.policies) * outline.study["replications"]
    caution = " The figures are means of those, and may rest on unequal draws." if stored else ""
    return (
        f"This study is not finished: it has {stored:,} of {counted(wanted, 'run')}.{caution} "
        "If it was interrupted, the same command resumes it."
    )


def answer(outline: Outline) -> list[Block]:
    first, *others = outline.scenarios
    best = outline.ranked[first][0]
    finding = outline.verdicts.get(first) or (
        f"So far {best['policy']} earns most: {outline.money(best['daily_contribution'])} a day."
    )
    blocks: list[Block] = [Text(finding, "answer")]
    if others:
        blocks.append(Text(f"That is in scenario {first}. {_elsewhere(outline, others)}"))
    return [*blocks, _headlines(outline), *([_glance(outline)] if others else [])]


def _elsewhere(outline: Outline, others: list[str]) -> str:
    leader = outline.best(outline.scenarios[0])
    if len(outline.policies) == 1:
        return "The table below sets the scenarios side by side."
    upsets = [name for name in others if outline.best(name) != leader]
    if not upsets:
        rest = others[0] if len(others) == 1 else "every other scenario"
        return f"{leader} also has the highest mean in {rest}."
    if len(upsets) > 3:
        return (
            f"Another policy has the highest mean in {len(upsets):,} of the other {len(others):,} scenarios."
        )
    return f"The highest mean goes to {listed([f'{outline.best(name)} in {name}' for name in upsets])}."


def _headlines(outline: Outline) -> Figures:
    best, *rest = outline.ranked[outline.scenarios[0]]
    figures = [
        ("Economic contribution", outline.money(best["daily_contribution"]), f"a day, {best['policy']}")
    ]
    if rest:
        second = rest[0]["daily_contribution"]
        lead = best["daily_contribution"] - second
        share = f", or {percent(lead / second)}" if second > 0 else ""
        figures.append((f"Lead over {rest[0]['policy']}", outline.money(lead), f"a day{share}"))
    if best["fill_rate"] is not None:
        figures.append(("Fill rate", percent(best["fill_rate"]), "of demand met on its day"))
    if best["share_of_bound"] is not None:
        ceiling = f"of {outline.money(best['daily_bound'])} with hindsight"
        figures.append(("Share of the ceiling", percent(best["share_of_bound"]), ceiling))
    return Figures(figures)


def _glance(outline: Outline) -> Table:
    first = outline.scenarios[0]
    policies = outline.shown(first)

    def cell(scenario: str, policy: str) -> Cell:
        here, base = (where(outline.ranked[name], policy=policy) for name in (scenario, first))
        if not here:
            return Cell(BLANK)
        earned = here[0]["daily_contribution"]
        change = number(earned - base[0]["daily_contribution"], outline.decimals, signed=True)
        return Cell(number(earned, outline.decimals), "" if scenario == first else change)

    rows = [
        Row([Cell(name, outline.descriptions[name] or ""), *(cell(name, policy) for policy in policies)])
        for name in outline.scenarios[:MOST_LISTED]
    ]
    note = f"Small figures are the change from {first}, on the same draws."
    if len(outline.scenarios) > len(outline.detailed):
        note += f" The sections below cover the first {len(outline.detailed)} scenarios."
    if len(outline.scenarios) > len(outline.detailed) or len(policies) < len(outline.policies):
        note += " The view policy_summary has every scenario and policy."
    return Table(
        "Economic contribution by scenario",
        ["Scenario", *policies],
        rows,
        unit=outline.per_day,
        note=note,
        sql=outline.standings.sql,
    )
