-- One row per exception, the dearest first.
SELECT plan_exceptions.kind, site, item, description, unit, first_date, last_date, days_short, quantity, sales_value, value, is_new, reason
FROM plan_exceptions LEFT JOIN items USING (study_id, item)
WHERE run_id = $run
ORDER BY sales_value DESC NULLS LAST, value DESC, first_date, quantity DESC, site, item, cause
