-- At most one row: a run with its study, the day of the plan that it followed on $day, and its solving before then.
SELECT
    runs.*, studies.* EXCLUDE (study_id, status, days, fingerprint),
    (SELECT max(day) FROM plans WHERE run_id = $run AND day <= $day) AS planned_on,
    (SELECT coalesce(sum(seconds), 0) FROM plans WHERE run_id = $run AND day < $day) AS seconds_before,
    EXISTS (FROM messages WHERE run_id = $run AND movable)
        OR EXISTS (FROM plan_overview WHERE run_id = $run AND previous_study_id IS NOT NULL) AS took_over
FROM runs JOIN studies USING (study_id)
WHERE run_id = $run
