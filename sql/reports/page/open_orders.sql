-- One row per open order that the plan counts on, by its date.
SELECT supply_id, "order", origin, site, item, date, ready_date AS ready, quantity, value FROM plan_open_orders
WHERE run_id = $run
ORDER BY ready, item, site, supply_id, origin, quantity
