import pytest

from tests.plans import mill, planned
from tests.reports.awkward_plan import NAMES
from tests.reports.browser import chromium


@pytest.fixture(scope="module")
def browser():
    with chromium() as found:
        yield found


@pytest.fixture(scope="session")
def plan(tmp_path_factory):
    """A second night's plan, short of plant hours, in which every name is awkward."""
    folder = tmp_path_factory.mktemp("plan")
    for start, on_hand in (("2027-03-01", 45), ("2027-03-02", 22)):
        given = mill(
            production="plant,product,units_per_hour\nMill,Tea,1",
            stock=f"site,item,on_hand,holding_cost,min_stock\nShop,Tea,{on_hand},0.1,25\n"
            "Mill,Leaf,16,0.01,\nMill,Tea,8,0.05,",
            settings="name,value\nname,<b>Tea</b> & co\ncurrency,€",
        )
        renamed = {
            name: [{column: NAMES.get(cell, cell) for column, cell in row.items()} for row in rows]
            for name, rows in given.items()
        }
        stored = planned(folder, renamed, start=start, files=True)
    return stored


@pytest.fixture(scope="session")
def described_plan(tmp_path_factory):
    """Eight days of a mill whose items have descriptions, and whose tea sells for a billion."""
    given = mill(
        items="item,kind,unit,description\nLeaf,material,kg,<i>Green</i> leaf\nTea,product,,=Tin",
        markets="site,item,price,daily_demand\nShop,Tea,1000000000,10",
        stock="site,item,on_hand,holding_cost\nShop,Tea,20,0.1\nMill,Leaf,20,0.01\nMill,Tea,0,0.05",
    )
    return planned(tmp_path_factory.mktemp("described"), given, files=True)
