-- Severity is a share of what there is, except where it adds days or demand.
SELECT
    line,
    ['severity'] AS columns,
    format('{:.15g} is above {:g}', severity, most) AS problem,
    if(most = 1, format('For {} it is the share lost: give 0 to 1; 20% is 0.2.', kind), 'Give a smaller number.') AS remedy
FROM (SELECT *, CASE kind WHEN 'lane_delay' THEN $most_days WHEN 'demand_surge' THEN 1000 ELSE 1 END::DOUBLE AS most FROM disruptions)
WHERE kind IS NOT NULL AND severity > most
