-- One row per limit or opening stock that was tried.
SELECT change, description, unit, given, step, marginal_value, plan_limits.unit_value
FROM plan_limits LEFT JOIN items USING (study_id, item)
WHERE run_id = $run
ORDER BY plan_limits.kind = 'on_hand', marginal_value DESC, change
