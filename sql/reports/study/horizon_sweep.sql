-- One row per scenario, policy and horizon, for the policies that ran at several.
SELECT scenario, swept_policy, horizon, daily_mean, low, high, seconds_per_day, best_horizon, behind_best, shortest_horizon
FROM horizon_sweep
WHERE study_id = $study AND scenario IN $scenarios
QUALIFY count(*) OVER (PARTITION BY scenario, swept_policy) > 1
ORDER BY scenario, swept_policy, horizon
