-- One row per product and component.
SELECT product, component, quantity FROM bom_terms WHERE study_id = $study ORDER BY product, component
