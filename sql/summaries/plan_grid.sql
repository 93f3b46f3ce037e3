-- One row per plan, stock point and day: the demand on it, the orders that supply it, and the stock that results.
-- date: Date of the day [date]
-- forecast: Demand of its own customers that is expected, beyond their orders [units]
-- orders: Customer orders that are due [units]
-- dependent: Used in recipes, and sent to other sites or their customers [units]
-- open_orders: Arrives or is finished from orders that are already out [units]
-- planned_orders: Arrives or is finished from the plan's new lines [units]
-- releases: New lines to order or start on the day, for this stock point [units]
-- expedited: Demand that another site meets [units]
WITH flows (run_id, day, site, item, open_orders, releases) AS (
    SELECT run_id, ready_day, site, item, quantity, 0 FROM plan_open_orders
    UNION ALL
    SELECT run_id, for_day, coalesce(destination, site), item, 0, quantity FROM plan_lines WHERE action IN ('buy', 'make', 'ship')
),
daily AS (SELECT run_id, day, site, item, sum(open_orders) AS open_orders, sum(releases) AS releases FROM flows GROUP BY ALL)
SELECT
    run_id, study_id, day, start + day - 1 AS date, site, item,
    coalesce(demand - ordered, 0) AS forecast, coalesce(ordered, 0) AS orders,
    consumed + shipped + stock.expedited AS dependent,
    coalesce(open_orders, 0) AS open_orders, received + produced - coalesce(open_orders, 0) AS planned_orders,
    coalesce(releases, 0) AS releases, coalesce(sales.expedited, 0) AS expedited, destroyed,
    coalesce(lost, 0) AS lost, coalesce(backlog, 0) AS backlog, closing, target
FROM stock_daily AS stock
JOIN plan_overview USING (run_id)
LEFT JOIN sales_daily AS sales USING (run_id, day, site, item)
LEFT JOIN daily USING (run_id, day, site, item)
