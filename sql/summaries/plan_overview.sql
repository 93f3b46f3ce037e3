-- One row per plan that `scm plan` made.
-- start: Date of day 1, the plan's today [date]
-- last_date: Date of the horizon's last day [date]
-- firm_days: Days with whole setups, lots and shifts; later quantities are indicative [days]
-- previous_study_id: The latest earlier plan of the same name, made with no scenario or with this one [id]
WITH made AS (
    SELECT
        run_id, study_id, name, scenario, policy, runs.method, start, runs.days,
        least(CASE WHEN exact THEN runs.days ELSE coalesce(integer_days, replan_days) END, runs.days) AS firm_days
    FROM runs JOIN studies USING (study_id) JOIN policies USING (study_id, policy)
    WHERE kind = 'plan'
)
SELECT
    made.run_id, made.study_id, made.name, made.scenario, made.policy, made.method,
    made.start, made.start + made.days - 1 AS last_date, made.days, made.firm_days,
    max(earlier.study_id) AS previous_study_id
FROM made
LEFT JOIN made AS earlier
    ON earlier.name = made.name AND earlier.study_id < made.study_id AND earlier.scenario IN (made.scenario, 'as given')
GROUP BY ALL
