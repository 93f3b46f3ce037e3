-- One row per limit.
SELECT name, measure, maximum, coalesce(place, -1) AS site_at
FROM scenario_limits
LEFT JOIN site_places USING (site)
ORDER BY name
