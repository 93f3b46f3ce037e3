-- One row per plant and product that it makes.
SELECT
    route.plant, product, plants.place AS plant_at, points.place AS point,
    units_per_hour, coalesce(max_per_day, 'inf') AS max_per_day,
    unit_cost, setup_hours, setup_cost, min_lot, lead_days AS lead, 0::DOUBLE AS multiple
FROM scenario_production AS route
JOIN plant_places AS plants USING (plant)
JOIN point_places AS points ON points.site = route.plant AND points.item = product
ORDER BY route.plant, product
