-- A customer's order is never dropped, but one that is this late may have been forgotten.
SELECT
    line,
    ['due'] AS columns,
    format(
        '{:,} {} more than {:,} days past due, and still planned as backlog. Close what the customer no longer wants',
        count(*) OVER (), if(count(*) OVER () = 1, 'order is', 'orders are'), $overdue_days::INTEGER
    ) AS problem,
    NULL AS remedy
FROM orders
WHERE 1 - due > $overdue_days
