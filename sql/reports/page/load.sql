-- One row per plant or resource, and day.
SELECT plant, resource, date, regular_hours, extra_hours, busy_hours, setup_hours FROM plan_load
WHERE run_id = $run
ORDER BY plant, resource NULLS FIRST, date
