-- One row per way or market of a base plan, for its what-if to keep.
SELECT action, site, destination, item, today, quantity, value FROM plan_totals WHERE run_id = $run ORDER BY ALL
