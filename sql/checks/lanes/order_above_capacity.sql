-- The smallest shipment must fit on the lane. A capacity of 0 closes the lane on purpose.
WITH smallest AS (
    SELECT
        line,
        capacity,
        if(min_order > 0, 'min_order', 'multiple') AS blamed,
        -- The allowance keeps 0.3 / 0.1 at three multiples.
        if(multiple > 0, greatest(ceil(min_order / multiple - 1e-9), 1) * multiple, min_order) AS shipment
    FROM lanes
)
SELECT
    line,
    [blamed] AS columns,
    format('the smallest shipment, {:.15g}, is above capacity, {:.15g}', shipment, capacity) AS problem,
    'Lower min_order or multiple, or raise the capacity, or nothing can be sent.' AS remedy
FROM smallest
WHERE shipment > capacity * (1 + 1e-9) AND capacity > 0
