-- One row per market and day to replay. Replication 0 stands for all; it comes first, as a named one wins.
SELECT coalesce(replication, 0) AS replication, place AS market, day, quantity
FROM demand
JOIN market_places USING (site, item)
WHERE day BETWEEN 1 AND $days
ORDER BY ALL
