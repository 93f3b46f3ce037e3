-- One row per new line, open order and opening stock. Those of a stock point are in the order of their arrival.
WITH numbered AS (SELECT supply_id, kind, origin, site, item, day FROM supplies WHERE run_id = $run),
lines AS (
    SELECT action AS kind, site AS origin, coalesce(destination, site) AS site, item, day, date, arrival_date AS ready, quantity, value
    FROM plan_order_lines WHERE run_id = $run
)
SELECT supply_id, kind, NULL AS "order", origin, site, item, date, ready, quantity, value
FROM lines LEFT JOIN numbered USING (kind, origin, site, item, day)
UNION ALL
SELECT supply_id, 'open_order', "order", origin, site, item, date, ready_date, quantity, value FROM plan_open_orders WHERE run_id = $run
UNION ALL
SELECT supply_id, kind, NULL, NULL, site, item, NULL, NULL, opening, value
FROM numbered JOIN plan_stock_points USING (site, item) WHERE run_id = $run AND kind = 'on_hand'
ORDER BY item, site, ready, supply_id, origin, date, quantity
