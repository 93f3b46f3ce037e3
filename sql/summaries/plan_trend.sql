-- One row per plan that was made with no scenario: the stock and the service that its extracts show, and what was expected.
-- date: The plan's today [date]
-- stock_value: Stock on hand that morning, at its book value [money]
-- expected_stock_value: What the plan of the night before projected for it, at the same values; blank without one [money]
-- in_stock: Markets with stock on hand that morning, weighted by their daily sales [share]
-- expected_in_stock: What the plan of the night before projected for it; blank without one [share]
-- expected_fill_rate: Demand that the plan expects to meet on its day, over its first 7 days [share]
WITH expected AS (
    SELECT nights.run_id, site, item, closing
    FROM stock_daily JOIN plan_nights AS nights ON stock_daily.run_id = earlier_run_id AND day = earlier_days
),
mornings AS (
    SELECT
        run_id, study_id, start AS date,
        sum(on_hand * unit_value) AS stock_value,
        sum(closing * unit_value) AS expected_stock_value,
        sum(daily_demand * price * (on_hand > 1e-6)::INTEGER) / nullif(sum(daily_demand * price), 0) AS in_stock,
        sum(daily_demand * price * (closing > 1e-6)::INTEGER)
            / nullif(sum(daily_demand * price) FILTER (closing IS NOT NULL), 0) AS expected_in_stock
    FROM plan_nights
    JOIN stock_terms USING (study_id, scenario)
    LEFT JOIN market_terms USING (study_id, scenario, site, item)
    LEFT JOIN expected USING (run_id, site, item)
    GROUP BY ALL
),
served AS (
    SELECT run_id, sum(on_time) / nullif(sum(demand), 0) AS expected_fill_rate
    FROM service_daily JOIN plan_nights USING (run_id) WHERE day <= 7
    GROUP BY ALL
)
SELECT * FROM mornings LEFT JOIN served USING (run_id)
