-- One row per plan and open order that it counts on, as the plan expects it. Work that starts on several days has a row for each.
-- supply_id: The supply, as in supplies; blank in a plan from before those were stored [id]
-- date: Date on which it is to start or leave; blank if it has [date]
-- ready_date: Date at whose end it is there [date]
-- quantity: Quantity of the order; for work that has yet to begin, what is started [units]
-- good: What comes of it, after any loss in production [units]
-- value: A purchase at its lane's unit_cost; otherwise the goods at their book value [money]
WITH expected AS (
    SELECT run_id, supply_id, "order", origin, site, item, day, ready_day, quantity FROM supplies WHERE kind = 'open_order'
    UNION ALL
    SELECT run_id, NULL, NULL, origin, destination, item, day, arrival_day, quantity
    FROM shipments SEMI JOIN (FROM runs ANTI JOIN (FROM supplies WHERE supply_id = 1) USING (run_id)) USING (run_id)
    WHERE day = 0
),
bought AS (
    SELECT study_id, scenario, origin, destination AS site, item, unit_cost
    FROM lane_terms SEMI JOIN (SELECT study_id, site AS origin FROM sites WHERE kind = 'supplier') USING (study_id, origin)
)
SELECT
    run_id, study_id, supply_id, "order", origin, site, item, start + nullif(day, 0) - 1 AS date,
    ready_day, start + ready_day - 1 AS ready_date,
    CASE WHEN day > 0 AND origin = site THEN round(expected.quantity / yield_rate, 9) ELSE expected.quantity END AS quantity,
    expected.quantity AS good, good * coalesce(unit_cost, unit_value) AS value
FROM expected
JOIN plan_overview USING (run_id)
JOIN stock_terms USING (study_id, scenario, site, item)
LEFT JOIN (SELECT study_id, scenario, plant AS site, product AS item, least(yield_rate, 1) AS yield_rate FROM production_terms)
    USING (study_id, scenario, site, item)
LEFT JOIN bought USING (study_id, scenario, origin, site, item)
