-- Demand can be resampled only from history.
WITH with_rows AS (
    SELECT DISTINCT site, item FROM demand WHERE EXISTS (FROM markets WHERE distribution = 'history')
)
SELECT
    line,
    ['distribution'] AS columns,
    format('''history'' needs rows in `demand` before day 1, and ''{}'' at ''{}'' has none', item, site)
        AS problem,
    'Add them, move the start later, or choose another distribution.' AS remedy
FROM markets
ANTI JOIN with_rows USING (site, item)
WHERE distribution = 'history' AND site IS NOT NULL AND item IS NOT NULL
UNION ALL
-- Inside the table's span a missing day is zero, so one market's history is every listed market's.
SELECT
    line,
    ['distribution'],
    '''history'' needs rows in `demand` before day 1, and there are none',
    'Add them, move the start later, or choose another distribution.'
FROM markets
SEMI JOIN with_rows USING (site, item)
WHERE distribution = 'history' AND (SELECT min(day) FROM demand) >= 1
