-- At most one row: a run with its study, the day of the plan that it followed on $day, and its solving before then.
SELECT
    runs.*, studies.* EXCLUDE (study_id, status, days, fingerprint),
    (SELECT max(day) FROM plans WHERE run_id = $run AND day <= $day) AS planned_on,
    (SELECT coalesce(sum(seconds), 0) FROM plans WHERE run_id = $run AND day < $day) AS seconds_before
FROM runs JOIN studies USING (study_id)
WHERE run_id = $run
