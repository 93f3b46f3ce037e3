"""The commands and their flags. Each flag's destination is an argument of the command's public function."""

import argparse
from typing import Any

from scm._version import __version__


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of 1 or more")
    return int(text)


class _Once(argparse.Action):
    """A flag that other commands let repeat. Left to argparse, the last one would win in silence."""

    def __call__(
        self,
        parser: argparse.ArgumentParser,
        namespace: argparse.Namespace,
        values: Any,
        flag: str | None = None,
    ) -> None:
        if hasattr(namespace, self.dest):
            parser.error(f"a plan takes one {flag}. To compare several, use `scm run`.")
        setattr(namespace, self.dest, values)


def _repeatable(dest: str, metavar: str, purpose: str, **more: Any) -> dict[str, Any]:
    return {"dest": dest, "action": "append", "metavar": metavar, "help": f"{purpose} (repeatable)", **more}


_FLAGS: dict[str, dict[str, Any]] = {
    "out": {"metavar": "DIR", "help": "folder for the results (default: out)"},
    "db": {"metavar": "FILE", "help": "the database (default: OUT/scm.duckdb)"},
    "days": {"type": _count, "metavar": "N", "help": "days to simulate"},
    "replications": {"type": _count, "metavar": "N", "help": "runs of each scenario and policy"},
    "seed": {"type": int, "metavar": "N", "help": "seed of the random draws"},
    "start": {"metavar": "DATE", "help": "date of day 1, as 2027-03-01"},
    "policy": _repeatable("policies", "NAME", "a policy of the input, or a method's name"),
    "scenario": _repeatable("scenarios", "NAME", "a scenario of the input"),
    "horizon": _repeatable("horizons", "N", "run each policy at this horizon", type=_count),
    "exact": {"action": "store_true", "help": "make every day's yes/no decisions whole (much slower)"},
    "effort": {
        "choices": ("quick", "normal", "thorough"),
        "help": "how much work hedged may spend on improving a plan (default: the policy's)",
    },
    "bound": {"action": "store_true", "help": "also solve each replication with hindsight"},
    "keep-plans": {"action": "store_true", "help": "store each plan's whole horizon"},
    "trust-input": {
        "action": "store_true",
        "help": "plan even if stock or open orders are empty or collapsed",
    },
    "fresh": {"action": "store_true", "help": "do not start from the previous plan, and freeze no day"},
    "solver": {"choices": ("scip", "highs"), "help": "default: scip"},
    "workers": {"type": _count, "metavar": "N", "help": "processes to use (default: all cores)"},
    "scheduler": {"metavar": "ADDRESS", "help": "run on the Dask cluster at this address"},
    "quiet": {"action": "store_true", "help": "no progress or notes; warnings and errors still show"},
    "study": {"type": int, "metavar": "ID", "help": "a study_id (default: the latest)"},
    "run": {
        "type": int,
        "metavar": "ID",
        "help": "plan again from a morning of the stored run with this run_id",
    },
    "day": {"type": int, "metavar": "N", "help": "the day of that morning, from 1"},
    "delete": {
        "type": _count,
        "nargs": "+",
        "action": "extend",
        "metavar": "ID",
        "help": "delete the studies with these ids",
    },
    "delete-plans-before": {"metavar": "DATE", "help": "delete the plans whose day 1 is before this date"},
    "keep-last": {
        "type": _count,
        "metavar": "N",
        "help": "delete all plans but the latest N of each name and scenario",
    },
    "dry-run": {"action": "store_true", "help": "list what would be deleted, and delete nothing"},
    "example": {"metavar": "NAME", "help": "a bundled example (default: starter)"},
    "outage-days": {"type": _count, "metavar": "N", "help": "how long each site is out"},
    "outage-start": {"type": _count, "metavar": "DAY", "help": "day number on which each outage starts"},
}
_INPUT = "a folder with a file per table, a workbook with a sheet per table, or a DuckDB or SQLite file"
_SIMULATING = (
    "out db days replications seed start policy scenario horizon exact keep-plans solver workers scheduler"
)


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="scm",
        description="Plan a supply chain day by day, and simulate what each way of planning earns.",
        epilog="Exit status: 0 done, 1 failed, 2 bad input or usage, 3 database in use.",
        allow_abbrev=False,
    )
    top.add_argument("--version", action="version", version=f"scm {__version__}")
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, purpose: str, flags: str) -> argparse.ArgumentParser:
        # What is not given is left out, so that the function's own default holds.
        sub = commands.add_parser(
            name, help=purpose, description=purpose, argument_default=argparse.SUPPRESS, allow_abbrev=False
        )
        for flag in (*flags.split(), "quiet"):
            sub.add_argument(f"--{flag}", **_FLAGS[flag])
        return sub

    run = command(
        "run",
        "Simulate every scenario, policy and replication, and write a report.",
        f"{_SIMULATING} effort bound",
    )
    run.add_argument(
        "input", nargs="?", metavar="INPUT", help=f"{_INPUT} (default: a short run of an example)"
    )

    plan = command(
        "plan",
        "Make one plan from the opening state: plan.html, plan.xlsx and today's order files.",
        "out db seed start effort exact solver trust-input fresh run day",
    )
    plan.add_argument(
        "--policy", action=_Once, metavar="NAME", help="a policy or a method (default: the first policy)"
    )
    plan.add_argument(
        "--scenario", action=_Once, metavar="NAME", help="a what-if to set beside the base plan"
    )
    plan.add_argument(
        "--horizon", action=_Once, type=_count, metavar="N", help="days to plan (default: the policy's)"
    )
    plan.add_argument("input", nargs="?", metavar="INPUT", help=f"{_INPUT} (not with --run)")

    forecast = command(
        "forecast", "Forecast demand and test the forecast, without a plan: forecast.html.", "out db start"
    )
    forecast.add_argument("--days", type=_count, metavar="N", help="days to forecast (default: 364)")
    forecast.add_argument("input", metavar="INPUT", help=_INPUT)

    check = command(
        "check", "List every fault in the input, and what is suspect.", "days start policy scenario horizon"
    )
    check.add_argument("input", metavar="INPUT", help=_INPUT)

    init = command("init", "Write an example to edit. Never overwrites.", "example")
    init.add_argument("path", metavar="PATH", help="a new folder, or a workbook if it ends in .xlsx")

    command("report", "Rebuild a stored study's report.", "out db study")

    command(
        "studies",
        "List the stored studies and plans, or delete some and give their space back.",
        "out db delete delete-plans-before keep-last dry-run",
    )

    sql = command("sql", "Query the database, read-only.", "out db")
    sql.add_argument("query", metavar="QUERY")
    sql.add_argument("--format", choices=("table", "csv", "json"), default="table")

    export = command(
        "export", "Write a study's results as a workbook, or as CSV or Parquet files.", "out db study"
    )
    export.add_argument("path", metavar="PATH", help="a folder, or a workbook if it ends in .xlsx")
    export.add_argument("--format", choices=("csv", "parquet"), help="for a folder (default: csv)")

    stress = command(
        "stress",
        "Take out each site in turn, and rank the damage.",
        f"{_SIMULATING} outage-days outage-start",
    )
    stress.add_argument("input", metavar="INPUT", help=_INPUT)
    return top
