"""A policy's effort, from its column or the flag to the planner and the stored study."""

from contextlib import closing

import pytest

import scm
from scm.cli import main
from scm.inputs import read
from scm.store.bulk import memory
from scm.store.database import Database
from scm.study.design import Choices, Design
from scm.study.replanning import Repeat
from tests.plans import planned, shop
from tests.support import query, write_tables

TABLES = shop(policies="policy,method,horizon,effort\nkeen,drp,6,Thorough\nusual,drp,6,")
STORED = "SELECT policy, effort FROM policies ORDER BY study_id, position"


def design(folder, **choices):
    inputs = read(write_tables(folder, TABLES))
    with closing(inputs.db):
        return Design("run", inputs, Choices(**choices))


def test_a_blank_is_normal_and_the_flag_beats_the_column(tmp_path):
    given, flagged = design(tmp_path), design(tmp_path, effort="quick", policies=["keen", "hedged"])
    assert [policy.effort for policy in given.policies] == ["thorough", "normal"]
    assert [policy.effort for policy in flagged.policies] == ["quick", "quick"]


def test_another_effort_is_another_run(tmp_path):
    designs = [design(tmp_path, effort=effort) for effort in (None, "thorough", "quick")]
    given, same, other = (each.run_fingerprint(each.scenarios[0], each.policies[0], 1) for each in designs)
    assert given == same != other


def test_a_study_keeps_the_flag_for_a_morning_that_is_planned_again(tmp_path):
    flags = ["--effort", "quick", "--days", "2", "--replications", "1", "--workers", "1"]
    assert main(["run", str(write_tables(tmp_path / "in", TABLES)), "--out", str(tmp_path), *flags]) == 0
    path = tmp_path / "scm.duckdb"
    assert query(path, STORED) == [("keen", "quick"), ("usual", "quick")]
    with closing(memory()) as db:
        assert [policy.effort for policy in Repeat(Database(path), db, 1, 2).policies] == ["quick"]
    with pytest.raises(scm.InputError, match="Leave out --effort"):
        scm.plan(run=1, day=2, out=tmp_path, effort="thorough")


def test_a_plan_keeps_the_flag(tmp_path):
    assert planned(tmp_path, TABLES, effort="quick").rows(STORED) == [("keen", "quick")]


@pytest.mark.parametrize(
    ("effort", "words"),
    [("thorogh", "Did you mean 'thorough'"), (3, "effort cannot be 3"), ("", "no effort")],
)
def test_an_unknown_effort_is_refused(tmp_path, effort, words):
    with pytest.raises(scm.InputError, match=words):
        planned(tmp_path, TABLES, effort=effort)
