-- One row per new work order to start today.
SELECT date, site AS plant, item, description, unit, round(quantity, 6) AS quantity, arrival_date AS ready_date
FROM plan_order_lines JOIN items USING (study_id, item)
WHERE run_id = $run AND day = 1 AND action = 'make'
ORDER BY plant, item
