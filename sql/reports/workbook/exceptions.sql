-- One row per exception, the dearest first.
SELECT kind, site, item, first_date, last_date, days_short, quantity, sales_value, is_new, reason
FROM plan_exceptions
WHERE run_id = $run
ORDER BY sales_value DESC NULLS LAST, first_date, quantity DESC, site, item, cause
