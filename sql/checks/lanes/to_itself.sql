-- A lane joins two different sites.
SELECT
    line,
    ['destination'] AS columns,
    format('''{}'' is the origin as well', destination) AS problem,
    'Name another site, or remove the row.' AS remedy
FROM lanes
WHERE origin = destination
