-- One row per plan and line of a customer order: when it will be complete, and if late, why.
-- due: Date on which the customer is to be served [date]
-- promised: Date on which the last of it goes out; blank if that is not within the horizon [date]
-- days_late: promised less due; blank where promised is [days]
-- reason: The cause in words [text]
-- value: The line at its own price, or else at the market's [money]
-- on_time: The part that goes out on its day [units]
-- previous_promised: What the previous plan promised for this line [date]
WITH dated AS (
    SELECT
        promises.*, study_id, scenario, previous_study_id, start + due_day - 1 AS due, start + promised_day - 1 AS promised,
        -- A line whose due date has moved is the same line, unless only that date tells it from another.
        concat(order_line, '|', if(count(*) OVER (PARTITION BY run_id, study_id, "order", order_line, site, item) > 1, due, NULL)) AS line
    FROM promises JOIN plan_overview USING (run_id)
),
punctual AS (
    SELECT run_id, order_id, sum(deliveries.quantity) AS on_time
    FROM deliveries JOIN promises USING (run_id, order_id) WHERE day <= due_day GROUP BY ALL
),
earlier AS (
    SELECT study_id AS previous_study_id, "order", line, site, item, max(promised) AS previous_promised
    FROM dated GROUP BY ALL
)
SELECT
    run_id, study_id, "order", site, item, quantity, due, promised, (promised - due)::INTEGER AS days_late, cause,
    format(wording, coalesce(cause_site, ''), coalesce(cause_destination, ''), coalesce(cause_item, ''), coalesce(cause_resource, '')) AS reason,
    order_id, order_line, customer, priority, quantity * coalesce(now.price, terms.price) AS value,
    coalesce(on_time, 0) AS on_time, previous_promised, cause_site, cause_destination, cause_item, cause_resource
FROM dated AS now
JOIN market_terms AS terms USING (study_id, scenario, site, item)
LEFT JOIN punctual USING (run_id, order_id)
LEFT JOIN cause_wording USING (cause)
LEFT JOIN earlier USING (previous_study_id, "order", line, site, item)
ORDER BY run_id, due, "order", order_id
