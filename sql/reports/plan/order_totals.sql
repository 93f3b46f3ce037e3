-- One row: the customer orders and the messages about open orders, in sum.
WITH book AS (
    SELECT value, due < coalesce(promised, last_date + 1) AS is_late
    FROM plan_orders JOIN plan_overview USING (run_id) WHERE run_id = $run
)
FROM (SELECT count(*) AS orders, count(*) FILTER (is_late) AS late, sum(value) FILTER (is_late) AS late_value FROM book),
    (SELECT histogram(message) AS messages FROM plan_messages WHERE run_id = $run)
