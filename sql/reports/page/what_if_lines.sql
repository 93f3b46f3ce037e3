-- One row per way or market on which a what-if differs from its base plan, the dearest change first.
SELECT action, item, site, destination, base_today, today, base_quantity, quantity, value_change FROM plan_what_if_lines
WHERE run_id = $run
ORDER BY abs(value_change) DESC, action, item, site, destination
