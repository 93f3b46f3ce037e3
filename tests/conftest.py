import os
import shutil

import pytest

from scm._machine import ONE_THREAD, collect_garbage_seldom

# As on the command line, and before numpy is imported: the tests already use every core.
os.environ.update(ONE_THREAD)
collect_garbage_seldom()
# A test that leaves a database open should fail soon, whatever the user's own setting.
os.environ["SCM_WAIT_SECONDS"] = "20"
# Dozens of tests start a Python, and each would compile the package again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also run the tests that are marked slow")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--slow"):
        config.hook.pytest_deselected(items=[item for item in items if "slow" in item.keywords])
        items[:] = [item for item in items if "slow" not in item.keywords]


@pytest.fixture(scope="session", autouse=True)
def really_create(tmp_path_factory):
    """Building an empty database costs more than most tests, so they get a copy. Yields the builder."""
    from scm.store import atomic

    create, empty = atomic.create, tmp_path_factory.mktemp("empty") / "scm.duckdb"

    def copy(path):
        if not empty.exists():
            create(empty)
        path.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(empty, path)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(atomic, "create", copy)
        yield create


@pytest.fixture(scope="session")
def tiny(tmp_path_factory):
    """The folder of a study of 6 short runs."""
    from tests.batch import TINY
    from tests.support import write_tables

    return write_tables(tmp_path_factory.mktemp("input") / "tiny", TINY)


@pytest.fixture(scope="session")
def tiny_database(tiny, tmp_path_factory):
    """That study, run in one process with nothing going wrong. Not to be changed."""
    from tests.batch import run

    return run(tiny, tmp_path_factory.mktemp("undisturbed")).database


@pytest.fixture
def database_copy(tiny_database, tmp_path):
    """A copy of it, as scm.duckdb in the test's folder."""
    return shutil.copy(tiny_database, tmp_path / "scm.duckdb")
