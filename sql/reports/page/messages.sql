-- One row per open order that should change, the most valuable first.
SELECT message, "order", supply_id, origin, site, item, quantity, date, new_date, value, movable, reason FROM plan_messages
WHERE run_id = $run
ORDER BY value DESC, date, site, item, "order", origin, quantity
