-- One row, if the plan of an earlier night covers today: that plan.
SELECT earlier_run_id AS earlier, earlier_days FROM plan_nights WHERE run_id = $run AND earlier_run_id IS NOT NULL
