-- Trucks cannot be counted without their size.
SELECT
    line,
    ['truck_load'] AS columns,
    'is blank, but a truck_cost is given' AS problem,
    'Give what one truck carries, or put a cost that does not depend on the load under order_cost.' AS remedy
FROM links
WHERE truck_cost > 0 AND truck_load IS NULL
