-- One row per stock point and day. The page finds a row by its place in this order.
SELECT forecast, orders, dependent, open_orders, planned_orders, expedited, destroyed, lost, backlog, closing, target
FROM plan_grid JOIN (SELECT site, item, point FROM plan_stock_points WHERE run_id = $run) USING (site, item)
WHERE run_id = $run
ORDER BY point::BIGINT * $days + day
