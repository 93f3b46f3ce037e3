"""How a study's policies stand, and which of its scenarios and policies a reader has room for."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from scm.reports.page.blocks import Block, Exhibit, Folded, Group, Text
from scm.reports.page.charts import INKS
from scm.reports.page.formatting import decimals_for, money
from scm.reports.page.source import Found, Record, Source

MOST_SCENARIOS = 6
MOST_ROWS = 12
MOST_LISTED = 30
_STANDINGS = """
    SELECT scenario, policy, method, horizon, policy_summary.replications, daily_contribution, low, high,
        behind_best, behind_low, behind_high, significant, fill_rate, daily_bound, share_of_bound
    FROM policy_summary
    LEFT JOIN policy_ranking USING (study_id, scenario, policy)
    WHERE study_id = $study
    ORDER BY scenario, rank, daily_contribution DESC, policy
"""


def where(records: Sequence[Record], **wanted: object) -> list[Record]:
    return [row for row in records if all(row[column] == value for column, value in wanted.items())]


def grouped(records: Sequence[Record], column: str) -> dict[str, list[Record]]:
    """In the order of first appearance."""
    groups: dict[str, list[Record]] = {}
    for row in records:
        groups.setdefault(row[column], []).append(row)
    return groups


class Outline:
    """`scenarios` are those with a stored run, less a stress test's outages. `detailed` ones get exhibits."""

    def __init__(self, source: Source) -> None:
        self.source, self.study, self.ask = source, source.study, source.ask
        self.standings = self.ask(_STANDINGS)
        self.ranked = grouped(self.standings.rows, "scenario")
        listed = self.ask(
            "SELECT scenario, description FROM scenarios WHERE study_id = $study ORDER BY position"
        )
        self.descriptions: dict[str, str | None] = {
            row["scenario"]: row["description"] for row in listed.rows
        }
        self.scenarios = [name for name in self.descriptions if name in self.ranked]
        self.stress: bool = self.study["kind"] == "stress"
        if self.stress:
            self.scenarios = [name for name in self.scenarios if name == "undisturbed"]
        self.detailed = self.scenarios[:MOST_SCENARIOS]
        policies = self.ask("SELECT policy FROM policies WHERE study_id = $study ORDER BY position")
        self.policies: list[str] = [row["policy"] for row in policies.rows]
        verdicts = self.ask("SELECT scenario, verdict FROM verdicts WHERE study_id = $study")
        self.verdicts: dict[str, str] = {row["scenario"]: row["verdict"] for row in verdicts.rows}
        self.decimals = decimals_for(*(row["daily_contribution"] for row in self.standings.rows))
        self.per_day = f"{source.currency} a day" if source.currency else "per day"

    def money(self, amount: float | None) -> str:
        return money(amount, self.source.currency)

    def best(self, scenario: str) -> str:
        return str(self.ranked[scenario][0]["policy"])

    def shown(self, scenario: str) -> list[str]:
        """The policies that fit side by side: each method's best, then the next best of all."""
        ranked = self.ranked[scenario]
        leaders = [rows[0] for rows in grouped(ranked, "method").values()]
        chosen = list(dict.fromkeys(row["policy"] for row in leaders + ranked))[:INKS]
        return [policy for policy in self.policies if policy in chosen]

    def ask_detailed(self, query: str) -> Found:
        """One query serves all scenarios, as each pass over the books takes its time."""
        return self.ask(query, scenarios=self.detailed)

    def of_best(self, found: Found, scenario: str) -> list[Record]:
        return where(found.rows, scenario=scenario, policy=self.best(scenario))

    def each_scenario(
        self, title: str, note: str, draw: Callable[[str], Exhibit | None], *, abreast: bool = False
    ) -> list[Block]:
        """An exhibit for each detailed scenario, which `draw` titles with the scenario's name."""
        exhibits = [exhibit for exhibit in map(draw, self.detailed) if exhibit]
        if len(self.detailed) == 1 or not exhibits:
            return [replace(one, title=title, note=f"{note} {one.note}".strip()) for one in exhibits]
        parts = exhibits if abreast else self.folded([(exhibit.title, exhibit) for exhibit in exhibits])
        return [Group(title, [Text(note, "note"), Group("", parts, abreast)])]

    def folded(self, by_scenario: list[tuple[str, Block]]) -> list[Block]:
        """Of three or more scenarios, only the first is open on screen."""
        return [
            Folded(scenario, [block]) if at and len(self.detailed) > 2 else block
            for at, (scenario, block) in enumerate(by_scenario)
        ]
