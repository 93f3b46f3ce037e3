-- One row per study, scenario, policy and echelon that held stock: the mean of the days' closing stock.
-- echelon: materials, plants (products there), warehouses (products there), or transit (on the way or in process) [text]
-- units: Mean quantity, all items together [units]
-- book_value: Mean value at unit_value [money]
WITH simulated AS (
    SELECT study_id, scenario, policy, sum(days) AS all_days FROM runs GROUP BY ALL
),
moving (run_id, site, item, first_day, last_day, quantity) AS (
    SELECT run_id, destination, item, day, arrival_day, quantity FROM shipments
    UNION ALL
    SELECT run_id, plant, product, day, ready_day, quantity - scrapped FROM production_daily
),
held (study_id, scenario, policy, site, item, under_way, unit_days) AS (
    SELECT study_id, scenario, policy, site, item, false, sum(closing::DECIMAL(38, 8))
    FROM stock_daily JOIN runs USING (run_id)
    GROUP BY ALL
    UNION ALL
    SELECT
        study_id, scenario, policy, site, item, true,
        sum((quantity * (least(last_day, days + 1) - greatest(first_day, 1)))::DECIMAL(38, 8))
    FROM moving JOIN runs USING (run_id)
    GROUP BY ALL
)
SELECT
    study_id, scenario, policy,
    CASE WHEN under_way THEN 'transit' WHEN item_kind = 'material' THEN 'materials' ELSE site_kind || 's' END AS echelon,
    sum(unit_days)::DOUBLE / any_value(all_days) AS units,
    sum((unit_days * unit_value)::DECIMAL(38, 8))::DOUBLE / any_value(all_days) AS book_value
FROM held
JOIN stock_terms USING (study_id, scenario, site, item)
JOIN simulated USING (study_id, scenario, policy)
WHERE unit_days > 0
GROUP BY study_id, scenario, policy, echelon
