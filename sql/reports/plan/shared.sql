-- One row per row of each view that several queries read, kept for the plan's files so that it is worked out once.
-- A temporary table hides the view of its name, also from the views above it.
CREATE TEMP TABLE plan_overview AS FROM plan_overview;
-- The trend's own filter comes after its sums, which would then read every stored night.
CREATE TEMP TABLE plan_nights AS FROM plan_nights WHERE run_id IN $nights;
CREATE TEMP TABLE postings AS
    SELECT run_id, study_id, day, account, line_order, sum(exact_amount) AS exact_amount FROM postings WHERE run_id = $run GROUP BY ALL;
CREATE TEMP TABLE plan_exceptions AS FROM plan_exceptions WHERE study_id IN ($study, $previous);
CREATE TEMP TABLE plan_open_orders AS FROM plan_open_orders WHERE run_id IN ($run, $earlier);
CREATE TEMP TABLE plan_actions AS
    FROM plan_actions WHERE run_id = $run UNION ALL FROM plan_actions WHERE run_id = $earlier AND day <= $earlier_days;
CREATE TEMP TABLE plan_order_lines AS FROM plan_order_lines WHERE run_id = $run;
CREATE TEMP TABLE plan_stock_points AS FROM plan_stock_points WHERE run_id = $run;
CREATE TEMP TABLE promises AS FROM promises WHERE run_id IN (SELECT run_id FROM runs WHERE study_id IN ($study, $previous));
CREATE TEMP TABLE plan_orders AS FROM plan_orders WHERE run_id = $run;
CREATE TEMP TABLE plan_messages AS FROM plan_messages WHERE run_id = $run;
CREATE TEMP TABLE plan_changes AS FROM plan_changes WHERE run_id = $run;
CREATE TEMP TABLE plan_summary AS FROM plan_summary WHERE run_id = $run;
