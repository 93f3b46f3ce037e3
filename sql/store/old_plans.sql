-- The plans that start before $before, other than the $keep latest of their series.
-- A what-if or a repeat is of another series than the nightly plan, and so never pushes that out.
SELECT study_id
FROM studies
JOIN runs USING (study_id)
WHERE kind = 'plan'
QUALIFY row_number() OVER (PARTITION BY name, scenario, repeats_run_id IS NULL ORDER BY study_id DESC) > $keep
    AND ($before::DATE IS NULL OR start < $before::DATE)
