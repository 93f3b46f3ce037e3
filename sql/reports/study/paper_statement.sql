-- One row per scenario, line of the paper's statement and policy.
SELECT scenario, policy, line, line_kind, daily_amount
FROM average_paper_statement
WHERE study_id = $study AND scenario IN $scenarios
ORDER BY scenario, line_order, policy
