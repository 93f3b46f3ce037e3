-- One row per resource.
SELECT plant, resource, place AS plant_at, hours_per_day AS hours, overtime_hours, overtime_cost
FROM scenario_resources
JOIN plant_places USING (plant)
ORDER BY plant, resource
