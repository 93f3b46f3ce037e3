-- At most one row: the plan that tonight's starts from. It has the same name and method, and still covers today.
-- A plan of the same day counts only for frozen days. Otherwise a corrected input gives what it would have given at first.
SELECT run_id, study_id, scenario, start, last_date - $start::DATE + 1 AS days_left
FROM plan_overview
WHERE name = $name AND method = $method AND scenario IN ($scenario, 'as given') AND repeats_run_id IS NULL
    AND $start::DATE BETWEEN start + (NOT $frozen)::INTEGER AND last_date
ORDER BY start DESC, study_id DESC
LIMIT 1
