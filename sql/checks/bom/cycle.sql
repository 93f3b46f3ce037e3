-- No item may go into itself, at any depth. Each row on a cycle is reported.
WITH RECURSIVE needs (item, part) AS (
    SELECT product, component FROM bom WHERE product IN (SELECT component FROM bom)
    UNION
    SELECT needs.item, bom.component FROM needs JOIN bom ON bom.product = needs.part
)
SELECT
    line,
    ['component'] AS columns,
    format('a recipe cycle: ''{}'' needs ''{}'', which needs ''{}''', product, component, product) AS problem,
    'Remove one row of the cycle.' AS remedy
FROM bom
SEMI JOIN needs ON needs.item = bom.component AND needs.part = bom.product
