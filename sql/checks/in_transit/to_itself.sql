-- Only a plant has work in process.
SELECT
    t.line,
    ['origin', 'destination'] AS columns,
    format('''{}'' is the destination as well, and is not a plant', t.origin) AS problem,
    'Name the site that sent the goods.' AS remedy
FROM in_transit t
JOIN sites s ON s.site = t.origin
WHERE t.origin = t.destination AND s.kind <> 'plant'
