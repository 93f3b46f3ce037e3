-- One row per plan that was made with no scenario, and the plan that it follows: the last one made for an earlier date.
-- earlier_run_id: The plan of the latest earlier date; blank if there is none, or its horizon had ended [id]
-- earlier_days: Days of that plan that have passed [days]
WITH nights AS (
    SELECT run_id, study_id, name, scenario, start, last_date
    FROM plan_overview
    WHERE scenario = 'as given' AND repeats_run_id IS NULL
)
SELECT
    now.run_id, now.study_id, now.name, now.scenario, now.start,
    CASE WHEN now.start <= earlier.last_date + 1 THEN earlier.run_id END AS earlier_run_id,
    CASE WHEN now.start <= earlier.last_date + 1 THEN now.start - earlier.start END::INTEGER AS earlier_days
FROM nights AS now
LEFT JOIN nights AS earlier ON earlier.name = now.name AND earlier.start < now.start AND earlier.study_id < now.study_id
QUALIFY row_number() OVER (PARTITION BY now.run_id ORDER BY earlier.start DESC, earlier.study_id DESC) = 1
