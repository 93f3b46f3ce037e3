-- One row per run of a study. The order lines up each policy's replications, so that they can be paired.
SELECT run_id, scenario, policy, days, economic_contribution::DOUBLE / days AS daily_contribution
FROM run_summary
WHERE study_id = $1
ORDER BY scenario, policy, replication
