-- One row per market and coming day that has a forecast.
SELECT place AS market, day, quantity, sd
FROM forecast
JOIN market_places USING (site, item)
WHERE day >= 1
ORDER BY day, market
