-- One row per scenario and pair of policies.
SELECT scenario, policy, other_policy, daily_difference, low, high, p_value, tukey_p_value, replications_needed
FROM paired_differences
WHERE study_id = $study AND scenario IN $scenarios AND low IS NOT NULL
ORDER BY scenario, daily_difference DESC, policy, other_policy
