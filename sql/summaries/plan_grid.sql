-- One row per plan, stock point and day: the demand on it, the orders that supply it, and the stock that results.
-- date: Date of the day [date]
-- forecast: Demand of its own customers that is expected, beyond their orders [units]
-- orders: Customer orders that are due [units]
-- dependent: Used in recipes, and sent to other sites or their customers [units]
-- open_orders: Arrives or is finished from orders that are already out [units]
-- planned_orders: Arrives or is finished from the plan's new lines [units]
-- expedited: Demand that another site meets [units]
WITH arriving AS (SELECT run_id, ready_day AS day, site, item, sum(good) AS open_orders FROM plan_open_orders GROUP BY ALL)
SELECT
    run_id, study_id, day, start + day - 1 AS date, site, item,
    coalesce(demand - ordered, 0) AS forecast, coalesce(ordered, 0) AS orders,
    consumed + shipped + stock.expedited AS dependent,
    coalesce(open_orders, 0) AS open_orders, received + produced - coalesce(open_orders, 0) AS planned_orders,
    coalesce(sales.expedited, 0) AS expedited, destroyed,
    coalesce(lost, 0) AS lost, coalesce(backlog, 0) AS backlog, closing, target
FROM stock_daily AS stock
JOIN plan_overview USING (run_id)
LEFT JOIN sales_daily AS sales USING (run_id, day, site, item)
LEFT JOIN arriving USING (run_id, day, site, item)
