-- One row per plan that `scm plan` made.
-- start: Date of day 1, the plan's today [date]
-- last_date: Date of the horizon's last day [date]
-- firm_days: Days with whole setups, lots and shifts; later quantities are indicative [days]
-- status: How the solve ended, as in plans [text]
-- gap: The most that a better plan could gain, over avoidable_cost; blank where there is no bound, and below 0 if the bound is beaten [share]
-- previous_study_id: The latest earlier plan of the same name, made with no scenario or with this one; a repeat has none and is none [id]
WITH made AS (
    SELECT
        run_id, study_id, name, scenario, policy, runs.method, start, runs.days,
        -- Under version 1, every method relaxed its later days.
        CASE WHEN exact OR (runs.method IN ('hedged', 'drp') AND version NOT LIKE '1.%') THEN runs.days
            ELSE least(coalesce(integer_days, replan_days), runs.days) END AS firm_days,
        plans.status, avoidable_cost, repeats_run_id, repeats_day, search_gain,
        -- The value and its bound are summed in different ways, so equal ones may differ in their last digits.
        CASE WHEN objective_value - bound BETWEEN 0 AND greatest(1e-6, 1e-6 * avoidable_cost, 1e-9 * abs(objective_value)) THEN 0
            ELSE (bound - objective_value) / nullif(avoidable_cost, 0) END AS gap
    FROM runs JOIN studies USING (study_id) JOIN policies USING (study_id, policy) JOIN plans USING (run_id)
    WHERE kind = 'plan'
)
SELECT
    made.run_id, made.study_id, made.name, made.scenario, made.policy, made.method,
    made.start, made.start + made.days - 1 AS last_date, made.days, made.firm_days,
    max(earlier.study_id) AS previous_study_id, made.status, made.avoidable_cost, made.gap,
    made.repeats_run_id, made.repeats_day, made.search_gain
FROM made
LEFT JOIN made AS earlier
    ON earlier.name = made.name AND earlier.study_id < made.study_id AND earlier.scenario IN (made.scenario, 'as given')
    AND made.repeats_run_id IS NULL AND earlier.repeats_run_id IS NULL
GROUP BY ALL
