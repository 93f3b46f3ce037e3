-- One row per action on any day.
SELECT date, action, item, site, destination, quantity, arrival_date, firm, projected_quantity
FROM plan_actions
WHERE run_id = $run
ORDER BY date, list_position(['buy', 'make', 'extra_shift', 'ship', 'expedite'], action), item, site, destination
