-- An order is served from a market, which gives its price and its cost of delivery.
SELECT
    line,
    ['item', 'site'] AS columns,
    format('''{}'' has no market for ''{}''', site, item) AS problem,
    'Add it to `markets`; its daily_demand may stay blank.' AS remedy
FROM orders
ANTI JOIN markets USING (site, item)
WHERE site IS NOT NULL AND item IS NOT NULL
