-- One row per action of today.
SELECT date, action, item, site, destination, quantity, arrival_date
FROM plan_actions
WHERE run_id = $run AND day = 1
ORDER BY list_position(['buy', 'make', 'extra_shift', 'ship', 'expedite'], action), item, site, destination
