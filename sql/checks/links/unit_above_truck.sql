-- A unit cannot be shared between two trucks, unless the item is divisible.
SELECT
    links.line,
    ['truck_load'] AS columns,
    format('one ''{}'' has a load of {:.15g}, and a truck carries only {:.15g}', min(item), arg_min(load, item), truck_load) AS problem,
    'Give truck_load and the load in `items` in the same unit, or make the item divisible.' AS remedy
FROM links JOIN lanes USING (origin, destination) JOIN items USING (item)
WHERE load > truck_load AND divisible IS NOT true
GROUP BY links.line, truck_load
