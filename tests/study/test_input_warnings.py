"""The warnings about input that is valid but probably not what was meant."""

import pytest

import scm
from tests.support import write_tables

# From order to sale: 3 days to the plant and a night, a night after making, 2 days to the shop and a night.
SOUND = {
    "sites": "site, kind\nMill, supplier\nBakery, plant\nShop, warehouse",
    "items": "item, kind\nFlour, material\nBread, product",
    "bom": "product, component, quantity\nBread, Flour, 2",
    "production": "plant, product, units_per_hour\nBakery, Bread, 10",
    "lanes": """origin, destination, item, lead_days, unit_cost
        Mill,   Bakery, Flour, 3, 1
        Bakery, Shop,   Bread, 2, 0.5""",
    "markets": "site, item, price, daily_demand\nShop, Bread, 2.6, 80",
    "stock": "site, item, holding_cost\nBakery, Flour, 0.01\nBakery, Bread, 0.01\nShop, Bread, 0.01",
}


def warnings_of(folder, **tables):
    return scm.check(write_tables(folder, SOUND | tables))


def test_a_network_that_is_just_sound_gets_none(tmp_path):
    assert warnings_of(tmp_path, policies="policy, method, horizon\nlong, standard, 9") == ()


def test_a_market_that_nothing_can_supply(tmp_path):
    [warning] = warnings_of(tmp_path, lanes="origin, destination, item, lead_days\nBakery, Shop, Bread, 2")
    assert "Nothing can supply the demand for Bread at Shop" in warning


def test_a_horizon_one_day_short_of_the_chain(tmp_path):
    [warning] = warnings_of(tmp_path, policies="policy, method, horizon\nshort, standard, 8")
    assert "Policy short has a horizon of 8 days, shorter than the 9-day chain" in warning


def test_what_holds_in_one_scenario_names_it(tmp_path):
    dear, busy = warnings_of(
        tmp_path,
        scenarios="scenario\nusual\ndear\nbusy",
        changes="""scenario, table_name, column_name, factor
            dear, lanes, unit_cost, 1.1
            busy, markets, daily_demand, 1.25""",
    )
    assert dear.startswith("In scenario dear: Each sale of Bread at Shop loses money")
    assert busy.startswith("In scenario busy: Load is above capacity")
    assert "only 80.0% of average demand" in busy


def test_closed_days_count_against_capacity(tmp_path):
    calendar = "site, weekday, capacity_factor\nBakery, sunday, 0"
    [warning] = warnings_of(tmp_path, calendar=calendar, settings="name, value\nstart, 2027-03-01")
    assert f"only {6 / 7:.1%} of average demand" in warning


def test_a_study_that_is_too_large_is_refused(tmp_path):
    tables = {
        "settings": "name, value\nreplications, 100000",
        "policies": [{"policy": f"number {number}", "method": "drp"} for number in range(11)],
    }
    with pytest.raises(scm.InputError, match="about 1,100,000 runs"):
        warnings_of(tmp_path, **tables)


def test_a_change_that_puts_a_minimum_above_its_maximum(tmp_path):
    [warning] = warnings_of(
        tmp_path,
        stock="site, item, min_stock, max_stock\nShop, Bread, 10, 15",
        settings="name, value\nholding_rate, 25%",
        scenarios="scenario\nsafer",
        changes="scenario, table_name, column_name, factor\nsafer, stock, min_stock, 2",
    )
    assert "min_stock above max_stock, first for Bread" in warning
