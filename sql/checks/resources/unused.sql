-- A resource that nothing uses often means that its routings were forgotten.
SELECT
    line,
    ['resource'] AS columns,
    format('no routing uses ''{}'' at ''{}'', so it limits nothing', resource, plant) AS problem,
    NULL AS remedy
FROM resources
ANTI JOIN routings USING (plant, resource)
WHERE plant IS NOT NULL AND resource IS NOT NULL
