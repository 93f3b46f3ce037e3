-- One row: what the plan earns and serves.
SELECT economic_contribution, fill_rate FROM run_summary WHERE run_id = $run
