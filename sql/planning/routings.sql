-- One row per route and resource that it uses, for each good unit.
SELECT routes.place AS route, resources.place AS resource_at, hours_per_unit / yield_rate AS hours_per_unit, step.setup_hours
FROM scenario_routings AS step
JOIN scenario_production USING (plant, product)
JOIN route_places AS routes USING (plant, product)
JOIN resource_places AS resources USING (plant, resource)
ORDER BY route, resource_at
