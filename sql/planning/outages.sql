-- One row per thing that a stress test takes out, with the name of its scenario.
SELECT *, row_number() OVER (ORDER BY resource IS NOT NULL, kind, site, resource) AS place
FROM (
    SELECT site || ' out' AS name, kind, site, NULL AS resource FROM sites
    UNION ALL SELECT resource || ' at ' || plant || ' out', 'resource', plant, resource FROM resources
)
