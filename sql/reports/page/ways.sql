-- One row per lane and per thing that a plant makes, with its terms.
SELECT item, destination AS site, origin, lead_days, unit_cost, min_order AS least, multiple, order_cost AS fixed_cost, 1 AS yield_rate
FROM lane_terms WHERE study_id = $study
UNION ALL
SELECT product, plant, plant, lead_days, unit_cost, min_lot, 0, setup_cost, yield_rate FROM production_terms WHERE study_id = $study
ORDER BY item, site, origin
