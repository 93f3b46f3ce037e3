-- One row per action of today.
SELECT date, action, item, description, unit, site, destination, quantity, arrival_date
FROM plan_actions LEFT JOIN items USING (study_id, item)
WHERE run_id = $run AND day = 1
ORDER BY list_position(['buy', 'make', 'extra_shift', 'ship', 'expedite'], action), item, site, destination
