-- One row per day and way on which a stored run worked on open orders before one morning. A cut falls on them last.
WITH planned AS (
    SELECT for_day AS day, site AS origin, coalesce(destination, site) AS destination, item, quantity
    FROM plan_lines AS lines
    WHERE run_id = $run AND action = 'start' AND for_day < $day
        AND day = (SELECT max(day) FROM plans WHERE run_id = $run AND plans.day <= lines.for_day)
),
done (day, origin, destination, item, done) AS (
    SELECT day, origin, destination, item, quantity FROM shipments WHERE run_id = $run AND NOT expedited
    UNION ALL SELECT day, plant, plant, product, quantity FROM production_daily WHERE run_id = $run
)
SELECT origin, destination, item, least(quantity, done) AS quantity
FROM planned JOIN done USING (day, origin, destination, item)
ORDER BY ALL
