-- One row per scenario and policy with a stored run, the best first.
SELECT scenario, policy, method, horizon, policy_summary.replications, daily_contribution, low, high,
    behind_best, behind_low, behind_high, significant, fill_rate, daily_bound, share_of_bound
FROM policy_summary
LEFT JOIN policy_ranking USING (study_id, scenario, policy)
WHERE study_id = $study
ORDER BY scenario, rank, daily_contribution DESC, policy
