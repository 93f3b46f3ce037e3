-- One row per new transfer to send today.
SELECT date, site AS origin, destination, item, description, unit, round(quantity, 6) AS quantity, arrival_date
FROM plan_order_lines JOIN items USING (study_id, item)
WHERE run_id = $run AND day = 1 AND action = 'ship'
ORDER BY origin, destination, item
