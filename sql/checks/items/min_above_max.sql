-- The least stock across the plants cannot exceed the most.
SELECT
    line,
    ['system_min'] AS columns,
    format('{:.15g} is above system_max, {:.15g}', system_min, system_max) AS problem,
    'Lower the minimum, or raise the maximum; a blank maximum is no limit.' AS remedy
FROM items
WHERE system_min > system_max
