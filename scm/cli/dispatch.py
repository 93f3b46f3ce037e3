"""Calling a command's function, and putting its result into words."""

import logging
from typing import Any

import scm
from scm.cli.progress import Progress
from scm.store.database import Database


def run_command(command: str, options: dict[str, Any], progress: Progress) -> str:
    """The text for standard output."""
    function = getattr(scm, command)
    match command:
        case "run" | "stress":
            return _summary(function(**options, progress=progress))
        case "plan":
            result = function(**options)
            return f"{_summary(result)}\nWorkbook: {result.report.with_suffix('.xlsx')}"
        case "check":
            warnings = function(**options)
            for warning in warnings:
                logging.getLogger("scm").warning("%s", warning)
            return f"No faults; {len(warnings)} warning{'s' * (len(warnings) != 1)}."
        case "sql":
            from scm.reports.user_query import render

            layout = options.pop("format")
            return render(function(**options), layout).removesuffix("\n")
    return str(function(**options))


def _summary(result: "scm.Result") -> str:
    from scm.reports.console import summary

    with Database(result.database).reading() as db:
        text = summary(db, result.study_id)
    return f"{text}\n\nDatabase: {result.database} (study {result.study_id})\nReport:   {result.report}"
