-- One row per limit or opening stock that was tried.
SELECT change, given, step, marginal_value, unit_value
FROM plan_limits
WHERE run_id = $run
ORDER BY kind = 'on_hand', marginal_value DESC, change
