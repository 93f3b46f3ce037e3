-- A shorter trial run may end before a disruption starts, so this is no fault.
SELECT
    line,
    ['start'] AS columns,
    format('the disruption starts on day {}, after the last simulated day', start) AS problem,
    NULL AS remedy
FROM disruptions
WHERE start > $days
