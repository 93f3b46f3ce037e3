-- One row: the plan, and how its solve ended.
SELECT
    plan_overview.*, objective_value,
    if(gap = 0, 0, bound - objective_value) / nullif(abs(objective_value), 0) AS objective_gap,
    (SELECT own.objective_value FROM plans AS own WHERE own.run_id = repeats_run_id AND own.day = repeats_day) AS repeated_value
FROM plan_overview JOIN plans USING (run_id)
WHERE study_id = $study
ORDER BY day LIMIT 1
