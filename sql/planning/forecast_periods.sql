-- One row per week or month of the forecast, for the markets that have orders.
SELECT place AS market, greatest(min(day), 1) AS first_day, max(day) AS last_day
FROM forecast
SEMI JOIN orders USING (site, item)
JOIN market_places USING (site, item)
WHERE period_start IS NOT NULL AND day >= 1
GROUP BY place, period_start
ORDER BY ALL
