-- One row per scenario, line of the income statement and policy.
SELECT scenario, policy, line, account, line_kind, daily_amount
FROM average_statement
WHERE study_id = $study AND scenario IN $scenarios
ORDER BY scenario, line_order, policy
