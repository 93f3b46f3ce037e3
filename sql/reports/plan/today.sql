-- One row per action of today, the largest first.
SELECT action, item, site, destination, quantity, arrival_date
FROM plan_actions
WHERE run_id = $run AND day = 1
ORDER BY quantity DESC, item, site, destination
