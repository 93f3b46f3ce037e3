-- One row per stock point and cause of stock under its target, the dearest first.
SELECT item, site, first_date, last_date, days_short, quantity, value, reason, is_new
FROM plan_exceptions
WHERE study_id = $study AND kind = 'under_target'
ORDER BY value DESC, first_date, quantity DESC, item, site, cause
