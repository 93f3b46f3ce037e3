-- An open order that was due before the start is still expected.
SELECT
    line,
    ['arrival'] AS columns,
    'orders that were due before day 1 are taken to arrive on day 1' AS problem,
    NULL AS remedy
FROM in_transit
WHERE arrival < 1
