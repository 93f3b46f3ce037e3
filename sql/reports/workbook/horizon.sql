-- One row per action on any day.
SELECT date, action, item, description, unit, site, destination, quantity, arrival_date, firm, projected_quantity
FROM plan_actions LEFT JOIN items USING (study_id, item)
WHERE run_id = $run
ORDER BY date, list_position(['buy', 'make', 'extra_shift', 'ship', 'expedite'], action), item, site, destination
