"""Turning an input into a stress test: an undisturbed scenario, and one with each site or resource out."""

import logging
from collections.abc import Sequence
from dataclasses import replace

from scm import _limits
from scm._errors import InputError
from scm.inputs import Inputs
from scm.network.chains import longest_chain
from scm.simulation.scenario import load_scenario
from scm.store.bulk import Connection, insert_row, sql_text
from scm.study.design import choose_scenarios
from scm.tables.base import given_columns
from scm.tables.experiment import Scenarios

# The stress_ranking view knows this name, and that a site's scenario is "SITE out".
# That of a resource is "RESOURCE at PLANT out".
_UNDISTURBED = "undisturbed"
# Runs are paired and an outage is a large effect, so a few replications rank the sites.
_REPLICATIONS = 3
_SETTLING_DAYS = 7


def keep_few_replications(inputs: Inputs) -> None:
    if inputs.settings.replications > _REPLICATIONS:
        inputs.settings = replace(inputs.settings, replications=_REPLICATIONS)
        logging.getLogger("scm").info(
            "A stress test makes %d replications for each site. --replications sets another number.",
            _REPLICATIONS,
        )


def take_out_each_site(
    inputs: Inputs, base: Sequence[str], outage_days: int, outage_start: int | None, *, lengthen: bool
) -> None:
    """Replace the input's scenarios. With `lengthen`, the runs grow until a recovery can be seen."""
    db, days = inputs.db, inputs.settings.days
    if outage_start is None:
        outage_start = 1 + (_SETTLING_DAYS if lengthen else min(_SETTLING_DAYS, days // 4))
    for name, number in (("outage_days", outage_days), ("outage_start", outage_start)):
        if not isinstance(number, int) or not 1 <= number <= _limits.DAYS:
            raise InputError(f"{name} is {number!r}. Give a whole number from 1 to {_limits.DAYS:,}.")
    _keep_only_the_base(db, base)
    chain = longest_chain(load_scenario(inputs, _UNDISTURBED).network)
    needed = min(outage_start - 1 + outage_days + chain + _SETTLING_DAYS, _limits.DAYS)
    if lengthen:
        inputs.settings = replace(inputs.settings, days=max(days, needed))
    elif outage_start > days:
        raise InputError(
            f"The outage would start on day {outage_start}, after the last day, {days}. "
            "Start it earlier, or simulate more days."
        )
    elif days < needed:
        inputs.notices.append(
            f"A run of {days} days may end before an outage has done all its damage. "
            f"{needed} days would leave time for the {chain}-day chain to refill."
        )
    _add_outages(db, outage_start, outage_days)


def _keep_only_the_base(db: Connection, base: Sequence[str]) -> None:
    if len(set(base)) > 1:
        raise InputError("A stress test builds on one scenario. Name only one, or none.")
    if base:
        choose_scenarios(db, base)
        for table in ("scenarios", "disruptions", "changes"):
            db.execute(f"UPDATE {table} SET scenario = ?", [_UNDISTURBED])
        db.execute("UPDATE scenarios SET position = 1, description = ?", [f"{base[0]}, with no site out"])
    else:
        db.execute("DELETE FROM scenarios; DELETE FROM disruptions; DELETE FROM changes")
        defaults = {spec.name: spec.default for spec in given_columns(Scenarios)}
        insert_row(db, "scenarios", **defaults | {"scenario": _UNDISTURBED}, position=1)


def _add_outages(db: Connection, start: int, days: int) -> None:
    """Each site's scenario is a copy of the undisturbed one, with the outage as its last disruption."""
    out = f"({sql_text('planning/outages')})"
    for table in ("disruptions", "changes"):
        db.execute(
            f"INSERT INTO {table} SELECT base.* REPLACE (name AS scenario) FROM {table} AS base, {out}"
        )
    db.execute(
        f"""INSERT INTO scenarios
        SELECT base.* REPLACE (name AS scenario, name || ? AS description, place + 1 AS position)
        FROM scenarios AS base, {out}""",
        [f" from day {start} to day {start + days - 1}"],
    )
    db.execute(
        f"""INSERT INTO disruptions BY NAME
        SELECT
            name AS scenario, kind || '_outage' AS kind, site, resource, ? AS start, ? AS days,
            1 AS share, 1 AS severity, 0 AS notice_days,
            (SELECT coalesce(max(position), 0) + 1 FROM disruptions) AS position
        FROM {out}""",
        [start, days],
    )
