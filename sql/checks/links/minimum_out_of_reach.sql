-- A minimum that no order reaches would close the link in silence. The origin's best day counts.
WITH best_days AS (SELECT site AS origin, greatest(max(capacity_factor), 1) AS factor FROM calendar GROUP BY ALL),
limits AS (
    SELECT origin, destination, unit_cost, min_order, multiple, least(capacity, max_per_day) * coalesce(factor, 1) AS most
    FROM lanes
    LEFT JOIN (SELECT supplier AS origin, item, max_per_day FROM supply) USING (origin, item)
    LEFT JOIN best_days USING (origin)
),
largest AS (
    SELECT origin, destination, sum(CASE
        WHEN unit_cost = 0 OR most < min_order THEN 0
        WHEN most IS NULL OR unit_cost IS NULL THEN 'inf'::DOUBLE
        ELSE unit_cost * if(multiple > 0, floor(most / multiple + 1e-9) * multiple, most)
    END) AS value
    FROM limits GROUP BY ALL
)
SELECT
    line,
    ['min_value'] AS columns,
    format('no order can reach {:.15g}: all that its lanes can send in a day is worth {:.10g}', min_value, value) AS problem,
    if(value = 0, 'Give the lanes a unit_cost, or leave min_value blank.', 'Lower it, or raise the limits of the lanes or the supplier.') AS remedy
FROM links JOIN largest USING (origin, destination)
WHERE min_value > value * (1 + 1e-9)
