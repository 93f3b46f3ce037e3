"""The public names, commands, flags, input columns and result columns are those in interface.txt."""

import pytest

import scm
from tests.interface import LISTED, promises


@pytest.fixture(scope="module")
def offered_and_listed():
    return set(promises()), set(LISTED.read_text(encoding="utf-8").splitlines())


def test_nothing_promised_is_lost(offered_and_listed):
    offered, listed = offered_and_listed
    assert sorted(listed - offered) == [], "Users' scripts and queries rely on these."


def test_nothing_is_promised_by_accident(offered_and_listed):
    offered, listed = offered_and_listed
    assert sorted(offered - listed) == [], "If these are meant for good, run `python -m tests.interface`."


def test_the_package_shows_only_its_public_names():
    assert dir(scm) == sorted(scm.__all__)
    with pytest.raises(AttributeError):
        scm.conduct  # noqa: B018
