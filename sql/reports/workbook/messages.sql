-- One row per open order that should change, the most valuable first.
SELECT message, "order", origin, site, item, description, unit, quantity, date, new_date, value, movable, reason
FROM plan_messages LEFT JOIN items USING (study_id, item)
WHERE run_id = $run
ORDER BY value DESC, date, site, item, "order"
