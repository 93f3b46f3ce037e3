-- One row: the rows in the view behind each long sheet of the workbook.
SELECT
    (SELECT count(*) FROM plan_exceptions WHERE run_id = $run) AS "Exceptions",
    (SELECT count(*) FROM plan_orders WHERE run_id = $run) AS "Orders",
    (SELECT count(*) FROM plan_actions WHERE run_id = $run) AS "Horizon",
    (SELECT count(*) FROM plan_changes WHERE run_id = $run) AS "Changes",
    (SELECT count(*) FROM stock_daily WHERE run_id = $run) AS "Stock"
