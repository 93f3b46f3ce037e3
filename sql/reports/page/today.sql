-- One row per action of today, the most valuable first.
WITH lines AS (
    SELECT action AS kind, site AS origin, coalesce(destination, site) AS site, item, arrival_date AS ready, quantity, value
    FROM plan_order_lines WHERE run_id = $run AND day = 1
    UNION ALL
    SELECT action, site, site, NULL, NULL, quantity, NULL FROM plan_actions WHERE run_id = $run AND day = 1 AND action = 'extra_shift'
)
SELECT supply_id, lines.*
FROM lines LEFT JOIN (SELECT supply_id, kind, origin, site, item FROM supplies WHERE run_id = $run AND day = 1) USING (kind, origin, site, item)
ORDER BY value DESC NULLS FIRST, item, site, origin, kind
