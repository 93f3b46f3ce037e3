-- Something has to say how long a product takes.
SELECT
    line,
    ['units_per_hour', 'plant', 'product'] AS columns,
    'is blank, and no row of `routings` gives the product any hours_per_unit' AS problem,
    'Give the rate of output, or add a routing.' AS remedy
FROM production
ANTI JOIN (FROM routings WHERE hours_per_unit IS DISTINCT FROM 0) USING (plant, product)
WHERE units_per_hour IS NULL
