"""Calling a command's function, and putting its result into words."""

import logging
from pathlib import Path
from typing import Any

import scm
from scm._commands._places import database_at
from scm._paths import bundled
from scm.cli.progress import Progress
from scm.store.database import Database


def run_command(command: str, options: dict[str, Any], progress: Progress) -> str:
    """The text for standard output."""
    function = getattr(scm, command)
    match command:
        case "run" if options.keys() <= {"out", "workers", "days", "replications"}:
            return _first_look(options, progress)
        case "run" | "stress":
            return _summary(function(**options, progress=progress))
        case "plan" | "forecast":
            return _summary(function(**options))
        case "check":
            warnings = function(**options)
            for warning in warnings:
                logging.getLogger("scm").warning("%s", warning)
            return f"No faults; {len(warnings)} warning{'s' * (len(warnings) != 1)}."
        case "sql":
            from scm.reports.user_query import render

            layout = options.pop("format")
            return render(function(**options), layout).removesuffix("\n")
        case "studies":
            return _studies(function(**options), options)
    return str(function(**options))


def _first_look(options: dict[str, Any], progress: Progress) -> str:
    """`scm run` by itself shows both halves of the product. The example's orders keep clear of real ones."""
    planned = scm.plan(bundled("examples", "firm"), out=Path(options.get("out", "out"), "example"))
    studied = scm.run(**options, progress=progress)
    return (
        f"This morning's plan for an example firm: {planned.report}\n"
        f"A study of six ways of planning:         {studied.report}\n\n{_text(studied)}"
    )


def _studies(listed: "scm.QueryResult", options: dict[str, Any]) -> str:
    from scm.reports.user_query import render

    count = f"{len(listed.rows):,} {'study' if len(listed.rows) == 1 else 'studies'}"
    if options.keys() & {"delete", "delete_plans_before", "keep_last"}:
        closing = f"{'Would delete' if options.get('dry_run') else 'Deleted'} {count}."
    else:
        database = database_at(options.get("out", "out"), options.get("db"))
        closing = f"{database.path} holds {count} in {database.size() / 1e6:,.1f} MB."
    return f"{render(listed, 'table')}\n\n{closing}" if listed.rows else closing


def _summary(result: "scm.Result") -> str:
    from scm.reports.console import files

    with Database(result.database).reading() as db:
        written = files(db, result.study_id, result.report)
    places = {"Database": f"{result.database} (study {result.study_id})", **written}
    return "\n".join([_text(result), "", *(f"{label + ':':<9} {place}" for label, place in places.items())])


def _text(result: "scm.Result") -> str:
    from scm.reports.console import summary

    with Database(result.database).reading() as db:
        return summary(db, result.study_id)
