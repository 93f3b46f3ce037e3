-- One row per scenario, policy and cause, as means a day, without a solver's dust.
SELECT scenario, policy, cause, sum(lost) / all_days AS lost, sum(lost_revenue) / all_days AS revenue
FROM lost_sales_by_cause
JOIN (
    SELECT run_id, scenario, policy, sum(days) OVER (PARTITION BY scenario, policy) AS all_days
    FROM runs WHERE study_id = $study AND scenario IN $scenarios
) USING (run_id)
WHERE study_id = $study
GROUP BY scenario, policy, cause, all_days HAVING sum(lost) / all_days > 1e-6
ORDER BY ALL
