-- One row: what the plan earns, serves, holds and orders.
SELECT * FROM plan_summary WHERE run_id = $run
