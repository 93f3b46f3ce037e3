-- A scenario of more demand would look harmless where the demand comes from another table.
SELECT
    c.line,
    ['column_name'] AS columns,
    'a change to daily_demand has no effect on the days that `forecast` or `demand` lists' AS problem,
    NULL AS remedy
FROM changes c
SEMI JOIN (SELECT site, item, day FROM forecast UNION ALL SELECT site, item, day FROM demand) listed
    ON listed.day BETWEEN 1 AND $days
    AND coalesce(listed.site = c.site, true)
    AND coalesce(listed.item = c.item, true)
WHERE c.table_name = 'markets' AND c.column_name = 'daily_demand'
