-- One row per product and component.
SELECT product, component, quantity, scrap_rate FROM bom_terms WHERE study_id = $study ORDER BY product, component
