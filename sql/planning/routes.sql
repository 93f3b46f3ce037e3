-- One row per plant and product that it makes. The input counts units started, and the planner good ones.
SELECT
    route.plant, product, plants.place AS plant_at, points.place AS point,
    coalesce(units_per_hour * good, 'inf') AS units_per_hour, coalesce(max_per_day * good, 'inf') AS max_per_day,
    unit_cost / good AS unit_cost, setup_hours, setup_cost, min_lot * good AS min_lot, lead_days AS lead,
    0::DOUBLE AS multiple, good AS yield_rate
FROM (SELECT *, yield_rate AS good FROM scenario_production) AS route
JOIN plant_places AS plants USING (plant)
JOIN point_places AS points ON points.site = route.plant AND points.item = product
ORDER BY route.plant, product
