-- One row per policy, with how its solves ended.
SELECT policy, policies.method, coalesce(solver_health.horizon, policies.horizon) AS horizon,
    replan_days, knows_today, plans, stopped, worst_gap, mean_seconds, most_seconds
FROM policies
LEFT JOIN solver_health USING (study_id, policy)
WHERE study_id = $study
ORDER BY position
