-- One row per market and past day that sold something, in no order. Rows that are for single replications
-- are averaged, as decimals so that the sum repeats exactly.
WITH past AS NOT MATERIALIZED (
    SELECT place::INTEGER AS market, day, quantity, EXISTS (FROM demand WHERE replication IS NOT NULL) AS repeated
    FROM demand
    JOIN market_places USING (site, item)
    WHERE day < 1
)
SELECT market, day, quantity FROM past WHERE NOT repeated AND quantity > 0
UNION ALL
SELECT market, day, sum(quantity::DECIMAL(38, 12))::DOUBLE / count(*) FROM past WHERE repeated
GROUP BY market, day HAVING max(quantity) > 0
