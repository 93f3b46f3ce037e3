-- Two equal lines of one order may be real, but more often the extract has repeated one.
SELECT
    line,
    ['order'] AS columns,
    format('order ''{}'' has the same item, quantity and day as in an earlier row, and both are counted', "order") AS problem,
    NULL AS remedy
FROM in_transit
WHERE "order" IS NOT NULL
QUALIFY line > min(line) OVER (PARTITION BY "order", origin, destination, item, quantity, arrival)
