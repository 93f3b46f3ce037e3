-- One row per market and cause of demand that is lost or late, the dearest first.
SELECT item, site, first_date, last_date, days_short, kind, quantity, sales_value, reason, is_new
FROM plan_exceptions
WHERE study_id = $study AND kind <> 'under_target'
ORDER BY sales_value DESC, item, site, first_date
