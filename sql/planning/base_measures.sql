-- One row per measure of a base plan, for its what-if to keep.
SELECT measure, amount FROM plan_measures WHERE run_id = $run ORDER BY position
