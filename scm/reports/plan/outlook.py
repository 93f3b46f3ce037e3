"""Where the plan leads: stock, plant load, what limits profit, and the statement."""

from scm.reports.page.blocks import Block, Cell, Group, Row, Section, Table, Text
from scm.reports.page.charts import Bar, Bars, Lines, Series
from scm.reports.page.formatting import accounting, decimals_for, number, percent, quantity
from scm.reports.page.source import Record
from scm.reports.plan.reading import MOST_ROWS, StoredPlan, between, short_date, the_rest

_CHARTS = 6
_STOCK_ROWS = 15
# Over the whole horizon, its idle last days would make a full plant look slack.
_LOAD_DAYS = 7


def stock(plan: StoredPlan) -> Section:
    found = plan.ask(
        """
        WITH short AS (
            SELECT site, item, sum(sales_value) AS sales_value, sum(days_short) AS days_short
            FROM plan_exceptions WHERE study_id = $study GROUP BY site, item
        )
        SELECT item, site, sum(opening) FILTER (day = 1) AS opening, sum(incoming) AS incoming,
            sum(outgoing) AS outgoing, arg_max(closing, day) AS closing, min(closing) AS lowest,
            avg(target) AS target
        FROM plan_stock LEFT JOIN short USING (site, item)
        WHERE study_id = $study
        GROUP BY item, site
        ORDER BY max(sales_value) DESC NULLS LAST, max(days_short) DESC NULLS LAST,
            round(sum(outgoing), 3) DESC, item, site
        """
    )
    columns = ("opening", "incoming", "outgoing", "closing", "lowest", "target")
    table = Table(
        "Stock over the horizon",
        ["Item", "On hand", "In", "Out", "At the end", "Lowest", "Mean target"],
        [
            Row([Cell(row["item"], row["site"]), *(quantity(row[name]) for name in columns)])
            for row in found.rows[:_STOCK_ROWS]
        ],
        unit="units",
        note=the_rest(found.rows, "most urgent", "Stock", "plan_stock", _STOCK_ROWS),
        sql=found.sql,
    )
    introduction = Text(
        "Closing stock if the plan is followed, demand equals the forecast and nothing is late. Stock "
        "points with exceptions come first, and then the busiest. Stock may run down in the last days only "
        "because the plan ends."
    )
    charts = Group("", [_stock_chart(plan, row) for row in found.rows[:_CHARTS]], abreast=True)
    return Section("stock", "Projected stock", [introduction, charts, table])


def _stock_chart(plan: StoredPlan, point: Record) -> Lines:
    found = plan.ask(
        "SELECT day, closing, target FROM stock_daily\n"
        "WHERE run_id = $run AND site = $site AND item = $item ORDER BY day",
        run=plan.run_id,
        site=point["site"],
        item=point["item"],
    )
    days, closing, target = ([row[name] for row in found.rows] for name in ("day", "closing", "target"))
    series = [Series("Closing stock", days, closing), *[Series("Target", days, target)] * any(target)]
    title = f"{point['item']} at {point['site']}"
    return Lines(
        title, series, "", x_text=lambda day: short_date(plan.date_of(day)), unit="units", sql=found.sql
    )


def limits(plan: StoredPlan) -> Section:
    return Section("limits", "What limits profit", [*_worth(plan), *_load(plan)])


def _worth(plan: StoredPlan) -> list[Block]:
    if plan.overview["method"] == "drp":
        return [Text("Method drp follows rules and has no model, so it puts no value on capacity or stock.")]
    method = (
        "Each value comes from solving the plan again with a little more, keeping its setups and lots. It "
        "is the rise in the planner's objective, which also counts stock targets and what the method credits "
        "at the horizon's end, so it is no line of the statement. A large change may be worth less per unit. "
        "Only the likeliest limits are tried."
    )
    capacity = _values(
        plan,
        "More capacity",
        "kind <> 'on_hand'",
        {"given": "Limit now"},
        "An hour is paid on every open day, so one that mostly stands idle is worth less than nothing.",
    )
    stocks = _values(
        plan,
        "More stock this morning",
        "kind = 'on_hand'",
        {"given": "On hand", "unit_value": "Book value"},
        "The unit comes free here. Stock is scarce where its worth is well above its book value.",
    )
    none = Text("No plant, supplier or lane limit was found to hold the plan back.")
    return [capacity if capacity.rows else none, *[stocks] * bool(stocks.rows), Text(method, "note")]


def _values(plan: StoredPlan, title: str, which: str, columns: dict[str, str], note: str) -> Table:
    found = plan.ask(
        f"""
        SELECT change, {", ".join(columns)}, marginal_value FROM plan_limits
        WHERE study_id = $study AND {which}
        ORDER BY marginal_value DESC, change
        """
    )
    rows = [
        Row([row["change"], *(quantity(row[name]) for name in columns), number(row["marginal_value"], 2)])
        for row in found.rows
    ]
    if any(row["marginal_value"] is None for row in found.rows):
        note = "A dash is a value that cannot be measured, as when the model is too large to solve exactly."
    unit = f"{plan.currency} over the whole horizon".strip()
    return Table(title, ["Change", *columns.values(), "Worth"], rows, unit=unit, note=note, sql=found.sql)


def _load(plan: StoredPlan) -> list[Block]:
    days = min(plan.days, _LOAD_DAYS)
    found = plan.ask(
        """
        SELECT plant, sum(busy_hours + setup_hours) / sum(busy_hours + setup_hours + idle_hours) AS load
        FROM plant_daily
        WHERE run_id = $run AND day <= $days AND busy_hours + idle_hours > 0
        GROUP BY plant ORDER BY load DESC, plant
        """,
        run=plan.run_id,
        days=days,
    )
    bars = [Bar(row["plant"], row["load"], percent(row["load"], 0)) for row in found.rows[:MOST_ROWS]]
    unit = f"share of paid hours, {between(plan.start, plan.date_of(days))}"
    return [Bars("Plant load", bars, full=1, unit=unit, sql=found.sql)] if bars else []


def statement(plan: StoredPlan) -> Section:
    found = plan.ask(
        """
        SELECT line, account, line_kind, amount, daily_amount FROM income_statement
        WHERE run_id = $run AND (amount <> 0 OR line_kind = 'total')
        ORDER BY line_order
        """,
        run=plan.run_id,
    )
    decimals = decimals_for(*(row["daily_amount"] for row in found.rows))
    rows = [
        Row(
            [row["line"], accounting(row["amount"], decimals), accounting(row["daily_amount"], decimals)],
            "grand"
            if row["account"] == "economic_contribution"
            else "item"
            if row["line_kind"] == "account"
            else row["line_kind"],
        )
        for row in found.rows
    ]
    note = (
        "Net contribution is cash, and is flattered as stock runs down; the lines below it correct for that."
    )
    if plan.indicative():
        note += " Each indicative lot bears a whole setup or order cost, so those costs may be overstated."
    header = ["", f"{plan.days:,}-day total", "A day"]
    table = Table("Income statement", header, rows, "la", unit=plan.currency, note=note, sql=found.sql)
    return Section("statement", "Expected statement", [table])
