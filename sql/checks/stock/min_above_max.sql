-- A stock point's minimum cannot exceed its maximum.
SELECT
    line,
    ['min_stock'] AS columns,
    format('{:.15g} is above max_stock, {:.15g}', min_stock, max_stock) AS problem,
    'Lower the minimum, or raise the maximum; a blank maximum is no limit.' AS remedy
FROM stock
WHERE min_stock > max_stock
