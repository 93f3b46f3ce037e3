-- One row per market and past day with recorded demand. Sums are decimal, so that they repeat exactly.
SELECT
    place AS market, day, sum(quantity::DECIMAL(38, 12))::DOUBLE / count(*) AS quantity,
    min(period_start) AS period_start
FROM demand
JOIN market_places USING (site, item)
WHERE day < 1
GROUP BY place, day
ORDER BY day, market
