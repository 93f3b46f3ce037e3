-- One row per market and priority that has orders. Demand that is known by notice has no priority, and so comes last.
CREATE OR REPLACE TEMP TABLE book_places AS
WITH lines AS (
    SELECT site, item, priority, price FROM orders WHERE quantity > 0
    UNION ALL SELECT site, item, NULL, NULL FROM scenario_markets WHERE notice_days > 0
)
SELECT
    markets.place AS market, priority, max(coalesce(lines.price, terms.price)) AS price,
    row_number() OVER (ORDER BY markets.place, priority NULLS LAST) - 1 AS place
FROM lines JOIN market_places AS markets USING (site, item) JOIN scenario_markets AS terms USING (site, item)
GROUP BY markets.place, priority;
SELECT market, coalesce(priority::DOUBLE, 'inf') AS priority, price FROM book_places ORDER BY place
