-- One row per line of a customer order: the late ones by their value, and then the others by their date.
SELECT
    CASE WHEN due < coalesce(promised, $last::DATE + 1) THEN 'late' WHEN promised IS NULL THEN 'later' ELSE 'on_time' END AS state,
    order_id, "order", order_line, customer, priority, site, item, quantity, due, promised, previous_promised, days_late, value,
    reason, cause, cause_site, cause_item, cause_resource
FROM plan_orders WHERE run_id = $run
ORDER BY CASE WHEN state = 'late' THEN value END DESC NULLS LAST, due, order_id
