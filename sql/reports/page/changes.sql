-- One row per line of the next 14 days that differs from the previous plan.
SELECT action, item, site, destination, date, previous_quantity, quantity, change FROM plan_changes
WHERE run_id = $run AND date < $first::DATE + 14
ORDER BY date, abs(change) DESC, action, item, site, destination
