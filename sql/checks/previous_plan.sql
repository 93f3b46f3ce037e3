-- The latest plan of this name that does not start after this one. today is this plan's day 1, as a day of that one.
SELECT study_id, run_id, start, $start - start + 1 AS today
FROM studies
JOIN runs USING (study_id)
WHERE kind = 'plan' AND repeats_run_id IS NULL AND name = $name AND start <= $start
ORDER BY study_id DESC
LIMIT 1
