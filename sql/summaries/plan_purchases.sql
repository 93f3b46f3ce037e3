-- One row per plan, supplier, item, receiving site and week of arrival: the forecast to send to the supplier.
-- supplier: Supplier [text]
-- week: Monday of the week in which the goods arrive [date]
-- on_order: From orders that are already out [units]
-- planned: From the plan's new lines [units]
-- on_order_value: on_order at the lane's unit_cost, or else at its book value [money]
-- planned_value: planned at the lane's unit_cost [money]
WITH bought (run_id, study_id, supplier, destination, item, date, on_order, planned, on_order_value, planned_value) AS (
    SELECT run_id, study_id, site, destination, item, coalesce(arrival_date, date), 0, quantity, 0, value
    FROM plan_order_lines WHERE action = 'buy'
    UNION ALL
    SELECT run_id, study_id, origin, site, item, ready_date, quantity, 0, value, 0
    FROM plan_open_orders SEMI JOIN (SELECT study_id, site AS origin FROM sites WHERE kind = 'supplier') USING (study_id, origin)
)
SELECT
    run_id, study_id, supplier, destination, item, date_trunc('week', date)::DATE AS week,
    sum(on_order) AS on_order, sum(planned) AS planned, sum(on_order_value) AS on_order_value, sum(planned_value) AS planned_value
FROM bought
GROUP BY ALL
