-- One row per pair of sites with a lane or a shipment between them: the units a day, all items together.
SELECT origin, destination, sum(units) AS units
FROM (
    SELECT origin, destination, daily_quantity AS units FROM average_flows
    WHERE study_id = $study AND scenario = $scenario AND policy = $policy AND NOT expedited
    UNION ALL SELECT origin, destination, 0 FROM lanes WHERE study_id = $study
)
GROUP BY ALL
ORDER BY ALL
