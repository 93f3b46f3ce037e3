-- Notice turns demand into orders, which wait. Where waiting is free, a study would overrate the notice.
SELECT
    line,
    ['notice_days'] AS columns,
    'with notice_days, demand waits as orders and is never lost, and without a backorder_cost that is free. '
        || 'To price the notice alone, give a backorder_cost' AS problem,
    NULL AS remedy
FROM markets
WHERE backorder_cost IS NULL AND NOT $nightly AND (
    notice_days > 0 OR EXISTS (FROM changes WHERE table_name = 'markets' AND column_name = 'notice_days')
)
