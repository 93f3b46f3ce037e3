-- One row per supplier, item, receiving site and week of arrival.
SELECT supplier, item, destination AS site, week, on_order, planned, on_order_value, planned_value FROM plan_purchases
WHERE run_id = $run
ORDER BY supplier, item, site, week
