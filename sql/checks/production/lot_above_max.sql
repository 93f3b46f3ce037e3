-- The smallest lot must fit into a day. A maximum of 0 switches the row off on purpose.
SELECT
    line,
    ['min_lot'] AS columns,
    format('{:.15g} is above max_per_day, {:.15g}', min_lot, max_per_day) AS problem,
    'Lower the lot or raise the maximum, or nothing can be made.' AS remedy
FROM production
WHERE min_lot > max_per_day AND max_per_day > 0
