-- One row per action that differs from the previous plan.
SELECT date, action, item, description, unit, site, destination, previous_quantity, quantity, change
FROM plan_changes LEFT JOIN items USING (study_id, item)
WHERE run_id = $run
ORDER BY date, list_position(['buy', 'make', 'extra_shift', 'ship', 'expedite'], action), item, site, destination
