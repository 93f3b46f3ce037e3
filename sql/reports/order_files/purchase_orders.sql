-- One row per purchase to release today.
SELECT
    date, site AS supplier, destination, item, description, unit, round(quantity, 6) AS quantity, arrival_date,
    lines.unit_value AS unit_cost, round(value, 2) AS value
FROM plan_order_lines AS lines JOIN items USING (study_id, item)
WHERE run_id = $run AND day = 1 AND action = 'buy'
ORDER BY supplier, destination, item
