-- One row per scenario and policy, for all products together.
SELECT scenario, rank, policy, daily_mean, replications, duncan_group, critical_range, tukey_group,
    tukey_range, error_df, error_mean_square, f_value, p_value, note
FROM duncan_test
WHERE study_id = $study AND scenario IN $scenarios AND item IS NULL
ORDER BY scenario, rank
