-- A routing alone does not let a plant make a product.
SELECT
    line,
    ['product', 'plant'] AS columns,
    format('`production` has no row for ''{}'' at ''{}''', product, plant) AS problem,
    'Add that row, whose units_per_hour may stay blank, or remove the routing.' AS remedy
FROM routings
ANTI JOIN production USING (plant, product)
WHERE plant IS NOT NULL AND product IS NOT NULL
