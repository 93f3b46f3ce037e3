import pytest

from tests.commands.shop import SHOP
from tests.support import simulate


@pytest.fixture(scope="session")
def db(tmp_path_factory):
    """Study 1 sells 3 of each item on each of 2 days; study 2 does so on 4 days."""
    place = tmp_path_factory.mktemp("shop")
    simulate(place, SHOP, days=2)
    return simulate(place, SHOP, days=4).result.database
