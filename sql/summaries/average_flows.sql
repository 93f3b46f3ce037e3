-- One row per study, scenario, policy and lane or expedite that was used. Opening orders are left out.
-- daily_quantity: Mean quantity sent [units per day]
WITH simulated AS (
    SELECT study_id, scenario, policy, sum(days) AS all_days FROM runs GROUP BY ALL
)
SELECT
    study_id, scenario, policy, origin, destination, item, expedited,
    sum(quantity::DECIMAL(38, 8))::DOUBLE / any_value(all_days) AS daily_quantity
FROM shipments
JOIN runs USING (run_id)
JOIN simulated USING (study_id, scenario, policy)
WHERE day > 0
GROUP BY study_id, scenario, policy, origin, destination, item, expedited
