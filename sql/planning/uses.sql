-- One row per route and component that it consumes, for each good unit.
SELECT routes.place AS route, points.place AS point, quantity * (1 + scrap_rate) / yield_rate AS quantity
FROM route_places AS routes
JOIN scenario_production USING (plant, product)
JOIN scenario_bom USING (product)
JOIN point_places AS points ON points.site = plant AND points.item = component
ORDER BY route, point
