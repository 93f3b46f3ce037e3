-- Trucks cannot be counted without their size, so their cost would change nothing.
WITH fitted AS (
    SELECT c.line, c.scenario, c.column_name, c.value, links.line AS link, links.truck_load
    FROM changes c JOIN links ON coalesce(c.site IN (links.origin, links.destination), true)
    WHERE c.table_name = 'links'
)
SELECT
    cost.line,
    ['column_name'] AS columns,
    'a truck_cost is set, but none of these links has a truck_load' AS problem,
    'Give a truck_load in `links` or in a change of this scenario, or set order_cost instead.' AS remedy
FROM fitted cost
LEFT JOIN fitted size
    ON size.scenario = cost.scenario AND size.link = cost.link AND size.column_name = 'truck_load'
WHERE cost.column_name = 'truck_cost' AND cost.value > 0
GROUP BY cost.line
HAVING count(coalesce(cost.truck_load, size.value)) = 0
