-- One row per action: today's lines in sum. Quantities add up only where all have one unit, and are blank otherwise.
SELECT
    action, count(*) AS lines, sum(value) AS value, any_value(unit) AS unit,
    CASE WHEN count(DISTINCT coalesce(unit, '')) = 1 THEN sum(quantity) END AS quantity
FROM (
    SELECT study_id, action, item, quantity, value FROM plan_order_lines WHERE run_id = $run AND day = 1
    UNION ALL SELECT NULL, action, NULL, quantity, NULL FROM plan_lines WHERE run_id = $run AND for_day = 1 AND action = 'extra_shift'
)
LEFT JOIN items USING (study_id, item)
GROUP BY action ORDER BY action
