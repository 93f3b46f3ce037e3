-- One row per plan: its profit, service, stock and orders over the whole horizon.
-- revenue: Sales, expedited ones included [money]
-- economic_contribution: Profit after the change in stock, lost goodwill and backorders [money]
-- fill_rate: Demand met on its day; by value if the items that sell have several units, and otherwise by quantity [share]
-- by_value: The items that sell have several units [true or false]
-- short_value: Demand that is lost or served late, at its price [money]
-- customer_orders: Lines of customer orders [count]
-- late_orders: Those that are due within the horizon, and not complete on their day [count]
-- stock_value: Stock on hand this morning, at its book value [money]
-- average_stock_value: Mean closing stock, at its book value [money]
-- lines: New lines to buy, make, ship or expedite [count]
-- lines_today: Those to release today [count]
-- purchase_value: Value of the new purchases [money]
-- purchase_value_today: Value of those to release today [money]
WITH earned AS (
    SELECT
        run_id, sum(amount) FILTER (account = 'revenue') AS revenue,
        sum(amount) FILTER (account = 'economic_contribution') AS economic_contribution
    FROM income_statement GROUP BY ALL
),
markets AS (SELECT run_id, study_id, site, item, sum(on_time) AS on_time, sum(demand) AS demand FROM service_daily GROUP BY ALL),
served AS (
    SELECT
        run_id, count(DISTINCT coalesce(unit, '')) > 1 AS by_value,
        if(by_value, sum(on_time * price) / nullif(sum(demand * price), 0), sum(on_time) / sum(demand)) AS fill_rate
    FROM markets JOIN runs USING (run_id, study_id) JOIN market_terms USING (study_id, scenario, site, item) JOIN items USING (study_id, item)
    WHERE demand > 0
    GROUP BY run_id
),
short AS (SELECT run_id, sum(sales_value) AS short_value FROM plan_exceptions GROUP BY ALL),
promised AS (
    SELECT run_id, count(*) AS customer_orders, count(*) FILTER (due_day < coalesce(promised_day, days + 1)) AS late_orders
    FROM promises JOIN runs USING (run_id) GROUP BY ALL
),
stock AS (
    SELECT run_id, sum(value) AS stock_value, sum(average_value) AS average_stock_value FROM plan_stock_points GROUP BY ALL
),
released AS (
    SELECT
        run_id, count(*) AS lines, count(*) FILTER (day = 1) AS lines_today,
        sum(value) FILTER (action = 'buy') AS purchase_value,
        sum(value) FILTER (action = 'buy' AND day = 1) AS purchase_value_today
    FROM plan_order_lines GROUP BY ALL
)
SELECT
    run_id, study_id, revenue, economic_contribution, round(fill_rate, 12) AS fill_rate, coalesce(by_value, false) AS by_value,
    coalesce(short_value, 0) AS short_value, coalesce(customer_orders, 0) AS customer_orders, coalesce(late_orders, 0) AS late_orders,
    stock_value, average_stock_value, coalesce(lines, 0) AS lines, coalesce(lines_today, 0) AS lines_today,
    coalesce(purchase_value, 0) AS purchase_value, coalesce(purchase_value_today, 0) AS purchase_value_today
FROM plan_overview
JOIN earned USING (run_id)
LEFT JOIN served USING (run_id)
LEFT JOIN short USING (run_id)
LEFT JOIN promised USING (run_id)
LEFT JOIN stock USING (run_id)
LEFT JOIN released USING (run_id)
