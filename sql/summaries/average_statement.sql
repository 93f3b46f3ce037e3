-- One row per study, scenario, policy and line of the income statement.
-- replications: Runs behind the mean [count]
-- daily_amount: Mean over the replications; income is positive and costs are negative [money per day]
SELECT
    study_id, scenario, policy, line_order, line, account, line_kind,
    count(*) AS replications,
    sum(amount::DECIMAL(38, 8))::DOUBLE / sum(days) AS daily_amount
FROM income_statement
JOIN runs USING (run_id, study_id)
GROUP BY ALL
ORDER BY study_id, scenario, policy, line_order
