-- One row per new line, open order and opening stock. Those of a stock point are in the order of their arrival.
-- `good` is what comes of a line, if that is not all of its quantity.
WITH numbered AS (SELECT supply_id, kind, origin, site, item, day, quantity AS good FROM supplies WHERE run_id = $run),
lines AS (
    SELECT action AS kind, site AS origin, coalesce(destination, site) AS site, item, day, date, arrival_date AS ready, quantity, value
    FROM plan_order_lines WHERE run_id = $run
)
SELECT supply_id, kind, NULL AS "order", origin, site, item, date, ready, quantity, value,
    CASE WHEN abs(good - quantity) > 1e-6 THEN good END AS good
FROM lines LEFT JOIN numbered USING (kind, origin, site, item, day)
UNION ALL
SELECT supply_id, 'open_order', "order", origin, site, item, date, ready_date, quantity, value, nullif(good, quantity)
FROM plan_open_orders WHERE run_id = $run
UNION ALL
SELECT supply_id, kind, NULL, NULL, site, item, NULL, NULL, opening, value, NULL
FROM numbered JOIN plan_stock_points USING (site, item) WHERE run_id = $run AND kind = 'on_hand'
ORDER BY item, site, ready, supply_id, origin, date, quantity
