-- Only a market whose customers wait can open with a backlog.
SELECT
    line,
    ['backlog', 'backorder_cost'] AS columns,
    format('{:.15g} units are waiting, but without a backorder_cost nobody waits', backlog) AS problem,
    'Give a backorder_cost, which may be 0, or clear the backlog.' AS remedy
FROM markets
WHERE backlog > 0 AND backorder_cost IS NULL
