"""Compare the policies of a finished study, and store the findings beside its runs."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, TypeAlias

import numpy as np

from scm._arrays import Array
from scm.store.bulk import Connection, fetch, insert, sql_text
from scm.study.analysis import statistics
from scm.study.analysis.verdict import replications_to_settle, verdict
from scm.tables import COMPARISONS
from scm.tables.base import columns_of

Finding: TypeAlias = tuple[str, dict[str, Any]]  # A table's name and one of its rows.


def store_comparison(db: Connection, study_id: int, currency: str = "") -> None:
    """Fill the tables of scm.tables.statistics. Every policy must have the same replications."""
    found: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for scenario, policies, earned, gross in _samples(db, study_id):
        findings = list(_ranking(policies, earned, currency))
        for item, samples in gross.items():
            findings += [(table, row | {"item": item}) for table, row in _range_tests(policies, samples)]
        for table, row in findings:
            found[table].append(row | {"scenario": scenario, "study_id": study_id})
    for name, declared in COMPARISONS.items():
        db.execute(f"DELETE FROM {name} WHERE study_id = ?", [study_id])
        columns = {
            spec.name: np.array(
                [row.get(spec.name) for row in found[name]], object if spec.sql_type == "VARCHAR" else float
            )
            for spec in columns_of(declared)
        }
        insert(db, name, columns)


def _samples(
    db: Connection, study_id: int
) -> Iterator[tuple[str, list[str], Array, dict[str | None, Array]]]:
    """For each scenario: its policies, and results a day as policy x replication, in all and by product."""
    runs = fetch(db, sql_text("comparison/runs"), [study_id])
    sales = fetch(db, sql_text("comparison/products"), [study_id])
    place = {run_id: position for position, run_id in enumerate(runs["run_id"].tolist())}
    items, item_of = np.unique(sales["item"], return_inverse=True)
    by_item = np.zeros((len(items), len(place)))
    by_item[item_of, [place[run_id] for run_id in sales["run_id"].tolist()]] = sales["warehouse_sales"]
    by_item /= runs["days"]
    for scenario in dict.fromkeys(runs["scenario"]):
        inside = runs["scenario"] == scenario
        policies = list(dict.fromkeys(runs["policy"][inside]))
        earned = runs["daily_contribution"][inside].reshape(len(policies), -1)
        gross = by_item[:, inside].reshape(len(items), *earned.shape)
        average = gross.sum(axis=0) / max(len(items), 1)
        yield scenario, policies, earned, {None: average, **dict(zip(items, gross, strict=True))}


def _ranking(policies: list[str], earned: Array, currency: str) -> Iterator[Finding]:
    order = statistics.anova(list(earned)).ranking
    policies, samples, replications = [policies[at] for at in order], list(earned[order]), earned.shape[1]
    means = [statistics.estimate(sample) for sample in samples]
    for rank, (policy, mean) in enumerate(zip(policies, means, strict=True), 1):
        interval = {"daily_mean": mean.mean, "low": mean.low, "high": mean.high}
        yield "policy_means", {"policy": policy, "rank": rank, "replications": replications, **interval}
    analysis = statistics.anova(samples)
    differences = statistics.paired_differences(samples)
    for (first, second), lead in differences.items():
        row = {
            "policy": policies[first],
            "other_policy": policies[second],
            "daily_difference": lead.mean,
            "low": lead.low,
            "high": lead.high,
            "significant": lead.significant,
            "p_value": lead.p_value,
            "tukey_p_value": None if analysis.obstacle else statistics.tukey_p_value(analysis, first, second),
            "replications_needed": replications_to_settle(lead, replications),
        }
        yield "paired_differences", row
    leads = {policies[second]: lead for (first, second), lead in differences.items() if first == 0}
    settled = bool(leads) and all(lead.significant for lead in leads.values())
    sentence = verdict(policies[0], means[0], leads, replications, currency)
    yield "verdicts", {"best_policy": policies[0], "settled": settled, "verdict": sentence}


def _range_tests(policies: list[str], gross: Array) -> Iterator[Finding]:
    analysis = statistics.anova(list(gross))
    summary: dict[str, Any] = {
        "error_df": analysis.error_df,
        "error_mean_square": analysis.error_mean_square if analysis.error_df else None,
        "note": analysis.obstacle,
    }
    letters = {}
    if not analysis.obstacle:
        duncan, tukey = statistics.duncan(analysis), statistics.tukey(analysis)
        letters = {"duncan_group": duncan.letters, "tukey_group": tukey.letters}
        summary.update(
            f_value=analysis.f_value, p_value=analysis.p_value, tukey_range=tukey.critical_ranges[0]
        )
        for means, critical_range in enumerate(duncan.critical_ranges, 2):
            yield "gross_ranges", {"means": means, "critical_range": critical_range}
    yield "gross_anova", summary
    for rank, at in enumerate(analysis.ranking, 1):
        mean = {"replications": analysis.counts[at], "daily_mean": analysis.means[at]}
        groups = {name: found[at] for name, found in letters.items()}
        yield "gross_groups", {"policy": policies[at], "rank": rank, **mean, **groups}
