-- A link gives terms to lanes, and carries nothing itself.
SELECT
    line,
    ['origin', 'destination'] AS columns,
    format('no lane leads from ''{}'' to ''{}'', so its terms have no effect', origin, destination) AS problem,
    NULL AS remedy
FROM links
ANTI JOIN lanes USING (origin, destination)
WHERE origin IS NOT NULL AND destination IS NOT NULL
