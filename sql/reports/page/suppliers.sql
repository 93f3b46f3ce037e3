-- One row per supplier, the largest first.
WITH bought AS (
    SELECT supplier, count(DISTINCT item) AS items, sum(on_order_value) AS on_order_value, sum(planned_value) AS planned_value
    FROM plan_purchases WHERE run_id = $run GROUP BY ALL
),
soon AS (
    SELECT site AS supplier, min(date) AS next_date, sum(value) FILTER (day = 1) AS today_value
    FROM plan_order_lines WHERE run_id = $run AND action = 'buy' GROUP BY ALL
)
SELECT
    supplier, coalesce(items, 0) AS items, next_date, coalesce(today_value, 0) AS today_value,
    coalesce(on_order_value, 0) AS on_order_value, coalesce(planned_value, 0) AS planned_value
FROM (SELECT site AS supplier FROM sites WHERE study_id = $study AND kind = 'supplier')
LEFT JOIN bought USING (supplier) LEFT JOIN soon USING (supplier)
ORDER BY planned_value DESC, on_order_value DESC, supplier
