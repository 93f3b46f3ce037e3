-- An open order that was due before the start is still expected.
SELECT
    line,
    ['arrival'] AS columns,
    format(
        '{:,} {} for {:.10g} units in all {} due before day 1, {}{:,} {} before; {} taken to arrive on day 1',
        orders, if(orders = 1, 'order', 'orders'), units, if(orders = 1, 'was', 'were'),
        if(orders = 1, '', 'the oldest '), age, if(age = 1, 'day', 'days'), if(orders = 1, 'it is', 'they are')
    ) AS problem,
    NULL AS remedy
FROM (
    SELECT line, count(*) OVER () AS orders, sum(coalesce(quantity, 0)) OVER () AS units, 1 - min(arrival) OVER () AS age
    FROM in_transit
    WHERE 1 - arrival BETWEEN 1 AND $overdue_days
)
