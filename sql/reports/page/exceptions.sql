-- One row per stock point, kind of shortfall and cause. Unmet demand comes first, and each kind by its value.
SELECT kind, item, site, first_date, last_date, days_short, quantity, sales_value, value, is_new, reason, cause, cause_site, cause_item, cause_resource
FROM plan_exceptions WHERE run_id = $run
ORDER BY kind = 'under_target', value DESC, first_date, item, site, kind, reason
