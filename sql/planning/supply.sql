-- One row per supplier and item.
SELECT supplier, item, place AS site_at, coalesce(max_per_day, 'inf') AS max_per_day
FROM scenario_supply
JOIN site_places ON site = supplier
ORDER BY supplier, item
