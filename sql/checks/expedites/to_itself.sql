-- An expedite comes from another site.
SELECT
    line,
    ['destination'] AS columns,
    format('''{}'' is the origin as well', destination) AS problem,
    'Remove the row: a market is served from its own stock at its delivery_cost.' AS remedy
FROM expedites
WHERE origin = destination
