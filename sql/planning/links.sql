-- One row per link. `weekdays` has a bit for each day on which it takes orders, from Monday as the lowest.
SELECT
    origin, destination, order_cost, min_value, coalesce(truck_load, 'inf') AS truck_load,
    if(truck_load IS NULL, 0, truck_cost) AS truck_cost,
    coalesce(list_sum([1 << (list_position($weekdays, day) - 1) FOR day IN string_split(order_weekdays, ' ')]), 127)::INTEGER AS weekdays
FROM scenario_links
ORDER BY origin, destination
