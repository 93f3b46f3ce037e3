-- One row per date with a nightly plan, up to this one: the last plan that was made for it. Only the $most latest.
SELECT max(earlier.run_id) AS run_id
FROM plan_nights AS own
JOIN plan_nights AS earlier ON earlier.name = own.name AND earlier.start <= own.start AND earlier.study_id <= own.study_id
WHERE own.run_id = $run
GROUP BY earlier.start ORDER BY earlier.start DESC LIMIT $most
