-- A market needs some figure for its demand. Extracts leave out what never sold, so beside one it is 0.
WITH with_rows AS (
    SELECT site, item FROM demand UNION SELECT site, item FROM forecast UNION SELECT site, item FROM orders
)
SELECT
    line,
    ['daily_demand', 'site', 'item', 'distribution'] AS columns,
    format('''{}'' at ''{}'' has no daily_demand, and no rows in `demand` or `forecast`', item, site)
        || if(may_be_zero, '; such a market is taken to have no demand', '') AS problem,
    if(may_be_zero, NULL, 'Give a daily_demand, which may be 0, or add its history.') AS remedy
FROM (SELECT *, backlog > 0 OR EXISTS (FROM with_rows) AS may_be_zero FROM markets)
ANTI JOIN with_rows USING (site, item)
WHERE daily_demand IS NULL AND site IS NOT NULL AND item IS NOT NULL
    AND distribution IS DISTINCT FROM 'history'
