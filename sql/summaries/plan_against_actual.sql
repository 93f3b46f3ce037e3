-- One row per plan and stock point: what the plan of the night before expected, beside what this plan's extracts show.
-- expected_stock: Stock that the earlier plan projected for this morning [units]
-- actual_stock: Stock on hand this morning [units]
-- stock_gap_value: actual_stock less expected_stock, at its book value [money]
-- expected_on_order: What would be on its way or in process, had the earlier plan's lines been released [units]
-- actual_on_order: Open orders this morning [units]
-- on_order_gap_value: actual_on_order less expected_on_order, at its book value [money]
-- expected_demand: Demand that the earlier plan expected on the days between; blank where nothing is sold [units]
-- actual_demand: The rows of `demand` for those days; blank if this plan's input has none for them [units]
WITH nights AS (FROM plan_nights WHERE earlier_run_id IS NOT NULL),
earlier AS (SELECT run_id AS own_run_id, earlier_run_id AS run_id, earlier_days, start FROM nights),
passed AS (SELECT *, unnest(generate_series(1, earlier_days))::INTEGER AS day FROM earlier),
entries (run_id, site, item, measure, quantity) AS (
    SELECT own_run_id, site, item, 'expected_stock', closing
    FROM stock_daily JOIN (SELECT *, earlier_days AS day FROM earlier) USING (run_id, day)
    UNION ALL SELECT own_run_id, site, item, 'expected_on_order', quantity
    FROM plan_open_orders JOIN earlier USING (run_id) WHERE ready_day > earlier_days
    UNION ALL SELECT own_run_id, coalesce(destination, site), item, 'expected_on_order', quantity
    FROM plan_actions JOIN passed USING (run_id, day) WHERE action IN ('buy', 'make', 'ship') AND arrival_date >= start
    UNION ALL SELECT own_run_id, site, item, 'expected_demand', demand FROM sales_daily JOIN passed USING (run_id, day)
    UNION ALL SELECT run_id, site, item, 'actual_on_order', quantity FROM plan_open_orders SEMI JOIN nights USING (run_id)
    UNION ALL SELECT run_id, site, item, 'actual_demand', quantity
    FROM demand JOIN nights USING (study_id) WHERE day BETWEEN 1 - earlier_days AND 0 AND replication IS NULL
),
sums AS (
    SELECT
        run_id, site, item,
        sum(quantity) FILTER (measure = 'expected_stock') AS expected_stock,
        coalesce(sum(quantity) FILTER (measure = 'expected_on_order'), 0) AS expected_on_order,
        coalesce(sum(quantity) FILTER (measure = 'actual_on_order'), 0) AS actual_on_order,
        sum(quantity) FILTER (measure = 'expected_demand') AS expected_demand,
        sum(quantity) FILTER (measure = 'actual_demand') AS reported
    FROM entries
    GROUP BY ALL
)
SELECT
    run_id, study_id, earlier_run_id, site, item,
    expected_stock, on_hand AS actual_stock, (on_hand - expected_stock) * unit_value AS stock_gap_value,
    expected_on_order, actual_on_order, (actual_on_order - expected_on_order) * unit_value AS on_order_gap_value,
    expected_demand,
    CASE WHEN expected_demand IS NOT NULL AND count(reported) OVER (PARTITION BY run_id) > 0 THEN coalesce(reported, 0) END AS actual_demand
FROM sums
JOIN nights USING (run_id)
JOIN stock_terms USING (study_id, scenario, site, item)
WHERE expected_stock IS NOT NULL
