-- One row per line of a customer order: the late ones by their value, and then the others by their date.
SELECT "order", order_line, customer, site, item, description, unit, quantity, due, promised, days_late, value, reason
FROM plan_orders LEFT JOIN items USING (study_id, item)
WHERE run_id = $run
ORDER BY CASE WHEN coalesce(days_late > 0, cause <> 'beyond_horizon') THEN value END DESC NULLS LAST, due, order_id
