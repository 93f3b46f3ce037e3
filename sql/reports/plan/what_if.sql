-- One row per measure on which a what-if is compared with its base plan.
SELECT measure, label, unit, base, what_if, change FROM plan_what_if
WHERE run_id = $run AND (measure <> 'late_orders' OR base + what_if > 0)
ORDER BY position
