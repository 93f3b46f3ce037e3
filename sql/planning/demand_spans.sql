-- One row per replication (0 stands for all) and market that the demand table lists, with the days it spans.
SELECT coalesce(replication, 0) AS replication, place AS market, min(day) AS first_day, max(day) AS last_day
FROM demand
JOIN market_places USING (site, item)
GROUP BY ALL
ORDER BY ALL
