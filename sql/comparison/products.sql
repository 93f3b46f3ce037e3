-- One row per run of a study and product.
SELECT run_id, item, warehouse_sales::DOUBLE AS warehouse_sales
FROM gross_by_product
WHERE study_id = $1
