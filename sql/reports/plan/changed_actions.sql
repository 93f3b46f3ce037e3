-- One row per action of today that differs from the previous plan, the largest change first.
SELECT action, item, site, destination, previous_quantity, quantity, change FROM plan_changes
WHERE study_id = $study AND date = $today
ORDER BY abs(change) DESC, action, item, site, destination
