"""How the policies of a finished study compare, scenario by scenario."""

from typing import Any

from scm.tables.base import StudyTable, column

PER_DAY = "money per day"


def _blank(meaning: str, unit: str = "") -> Any:
    return column(meaning, unit, blank=None)


class Compared(StudyTable):
    scenario: str = column("Scenario")


class ComparedOnItem(Compared):
    item: str | None = _blank("Product; blank for the average over all products, as in the paper")


class Verdicts(Compared, table=True):
    """One row per scenario: which policy earns most, and how surely."""

    best_policy: str = column("Policy with the highest mean economic_contribution")
    settled: bool = column("Its lead over every other policy is significant")
    verdict: str = column("The finding in a sentence or two")


class PolicyMeans(Compared, table=True):
    """One row per scenario and policy."""

    policy: str = column("Policy")
    rank: int = column("Place by daily_mean, from 1 for the highest", "number")
    replications: int = column("Runs behind the mean", "count")
    daily_mean: float = column("Mean economic_contribution", PER_DAY)
    low: float | None = _blank("Lower end of the mean's 95% interval; blank for one replication", PER_DAY)
    high: float | None = _blank("Upper end of the mean's 95% interval; blank for one replication", PER_DAY)


class PairedDifferences(Compared, table=True):
    """One row per scenario and pair of policies. A scenario's intervals hold together at 95% (Bonferroni)."""

    policy: str = column("The policy of the better rank")
    other_policy: str = column("The policy of the worse rank")
    daily_difference: float = column("Mean lead of policy in economic_contribution", PER_DAY)
    low: float | None = _blank("Lower end of the lead's interval; blank for one replication", PER_DAY)
    high: float | None = _blank("Upper end of the lead's interval; blank for one replication", PER_DAY)
    significant: bool = column("The interval leaves out zero")
    p_value: float | None = _blank("Of the paired t test, corrected; blank if nothing varies", "probability")
    tukey_p_value: float | None = _blank("Of Tukey's test, which ignores the pairing", "probability")
    replications_needed: int | None = _blank(
        "Replications with an 80% chance to show this lead; blank if it is shown or over 10,000 are needed",
        "count",
    )


class GrossAnova(ComparedOnItem, table=True):
    """One row per scenario and product: one-way analysis of variance of daily warehouse_sales by policy."""

    error_df: int = column("Error degrees of freedom", "count")
    error_mean_square: float | None = _blank("Variance within policies", "money per day, squared")
    f_value: float | None = _blank("Variance between policies over that within", "ratio")
    p_value: float | None = _blank("Chance of so large an f_value if all policies were alike", "probability")
    tukey_range: float | None = _blank("Least difference that Tukey's test finds at 5%", PER_DAY)
    note: str | None = _blank("Why there is no test, where there is none")


class GrossRanges(ComparedOnItem, table=True):
    """One row per scenario, product and number of means: Duncan's critical ranges at 5%."""

    means: int = column("Ranked means that the range spans, both ends included", "count")
    critical_range: float = column("Least difference that is significant across that span", PER_DAY)


class GrossGroups(ComparedOnItem, table=True):
    """One row per scenario, product and policy. Policies that share a letter are not told apart at 5%."""

    policy: str = column("Policy")
    rank: int = column("Place by daily_mean, from 1 for the highest", "number")
    replications: int = column("Runs behind the mean", "count")
    daily_mean: float = column("Mean warehouse_sales of a product", PER_DAY)
    duncan_group: str | None = _blank("Letters from Duncan's test; blank where there is no test")
    tukey_group: str | None = _blank("Letters from Tukey's test; blank where there is no test")
