-- Severity is a share of what there is, except where it adds days or demand.
WITH limited AS (
    SELECT
        line,
        kind,
        severity,
        CASE kind WHEN 'lane_delay' THEN $most_days WHEN 'demand_surge' THEN 1000 ELSE 1 END AS most
    FROM disruptions
    WHERE kind IS NOT NULL
)
SELECT
    line,
    ['severity'] AS columns,
    format('{:.15g} is above {}, the most for a {}', severity, most, kind) AS problem,
    if(most = 1, 'Give the share that is lost, 0 to 1; 20% is 0.2.', 'Give a smaller number.') AS remedy
FROM limited
WHERE severity > most
