-- An expedite goes to a market's customers.
SELECT
    e.line,
    ['destination', 'item'] AS columns,
    format('''{}'' has no market for ''{}''', e.destination, e.item) AS problem,
    'Add it to `markets`, or use a lane to move stock there.' AS remedy
FROM expedites e
ANTI JOIN markets m ON m.site = e.destination AND m.item = e.item
WHERE e.destination IS NOT NULL AND e.item IS NOT NULL
