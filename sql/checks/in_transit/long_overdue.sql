-- An order that is this late is more often forgotten than on its way.
SELECT
    line,
    ['arrival'] AS columns,
    format(
        '{:,} {} for {:.10g} units in all {} more than {:,} days overdue, and not counted on. Close {}, give a new date, '
            || 'or raise the setting `overdue_days`',
        orders, if(orders = 1, 'order', 'orders'), units, if(orders = 1, 'is', 'are'), $overdue_days::INTEGER,
        if(orders = 1, 'it', 'them')
    ) AS problem,
    NULL AS remedy
FROM (
    SELECT line, count(*) OVER () AS orders, sum(coalesce(quantity, 0)) OVER () AS units
    FROM in_transit
    WHERE 1 - arrival > $overdue_days
)
