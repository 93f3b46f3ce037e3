-- A routing on a resource that the plant lacks would limit nothing.
SELECT
    line,
    ['resource', 'plant'] AS columns,
    format('''{}'' is not among the `resources` of ''{}''', resource, plant) AS problem,
    coalesce((
        SELECT format('Did you mean ''{}''? ', arg_max(known.resource, jaro_winkler_similarity(lower(known.resource), lower(r.resource))))
        FROM resources known
        WHERE known.plant = r.plant AND jaro_winkler_similarity(lower(known.resource), lower(r.resource)) > 0.8
    ), '') || 'Correct the name, or add the resource.' AS remedy
FROM routings r
ANTI JOIN resources USING (plant, resource)
WHERE plant IS NOT NULL AND resource IS NOT NULL
