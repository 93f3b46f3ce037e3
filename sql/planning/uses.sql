-- One row per route and component that it consumes.
SELECT routes.place AS route, points.place AS point, quantity
FROM route_places AS routes
JOIN scenario_bom USING (product)
JOIN point_places AS points ON points.site = plant AND points.item = component
ORDER BY route, point
