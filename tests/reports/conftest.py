import pytest

from tests.firms.generator import firm, with_order_book, with_shop
from tests.plans import mill, planned
from tests.reports.awkward_plan import awkward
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
        stored = planned(folder, awkward(given), start=start, files=start == "2027-03-02")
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


@pytest.fixture(scope="session")
def late_order(tmp_path_factory):
    """Nothing is in stock, and new leaf takes 7 days. An open purchase of 24 comes at the end of day 4.

    So 20 teas that are due on day 2 are made on day 5, sent on day 6, and served on day 8. Another order, for
    30 on day 12, would be late too but for a new purchase today. Every name is awkward.
    """
    given = mill(
        policies="policy,method,horizon\nrules,drp,14",
        production="plant,product,units_per_hour\nMill,Tea,10",
        stock="site,item,holding_cost\nShop,Tea,0.1\nMill,Leaf,0.01\nMill,Tea,0.05",
        lanes="origin,destination,item,lead_days,unit_cost,min_order\nFarm,Mill,Leaf,7,2,50\nMill,Shop,Tea,1,0,0",
        markets="site,item,price\nShop,Tea,10",
        in_transit="order,origin,destination,item,quantity,arrival\nPO1,Farm,Mill,Leaf,24,4",
        orders="order,customer,site,item,due,quantity\nSO1,Cafe,Shop,Tea,2,20\nSO2,Hotel,Shop,Tea,12,30",
    )
    return planned(tmp_path_factory.mktemp("late"), awkward(given), files=True)


@pytest.fixture(scope="session")
def works(tmp_path_factory):
    """The second night of a manufacturer of 16 products with an order book and work centres."""
    folder, tables = tmp_path_factory.mktemp("works"), with_shop(with_order_book(firm(2, 16), 2, 120), 2, 4)
    # One market has far too much, and a busy one has nothing.
    tables["stock"][0]["on_hand"] *= 40
    max(tables["stock"][1:20], key=lambda row: row["on_hand"])["on_hand"] = 0
    options = {"policy": "drp", "horizon": 45}
    planned(folder, tables, start="2027-03-02", **options)
    return planned(folder, tables, start="2027-03-03", files=True, **options)
