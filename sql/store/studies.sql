-- One row per study. `counts` has the rows that each table holds, by study_id or else by run_id.
SELECT
    study_id, kind, name, start, days, status,
    (SELECT count(*) FROM runs WHERE runs.study_id = studies.study_id) AS runs,
    last_run_id - first_run_id + 1 AS of_runs, created_at, stored_rows
FROM studies
JOIN (
    SELECT coalesce(counts.study_id, runs.study_id) AS study_id, sum(held)::BIGINT AS stored_rows
    FROM counts LEFT JOIN runs USING (run_id)
    GROUP BY ALL
) USING (study_id)
WHERE $studies::INTEGER[] IS NULL OR list_contains($studies::INTEGER[], study_id)
ORDER BY study_id
