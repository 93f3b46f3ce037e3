-- A limit on what is never sent does nothing, and often means that a lane was forgotten.
SELECT
    s.line,
    ['supplier', 'item'] AS columns,
    format('no lane carries ''{}'' from ''{}'', so its limit has no effect', s.item, s.supplier) AS problem,
    NULL AS remedy
FROM supply s
WHERE (s.supplier, s.item) NOT IN (
    SELECT (origin, item) FROM lanes UNION SELECT (origin, item) FROM expedites
)
