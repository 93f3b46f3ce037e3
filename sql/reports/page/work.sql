-- One row per plant or resource, and product that takes its hours.
SELECT plant, NULL::VARCHAR AS resource, product, 1 / units_per_hour AS hours_per_unit, setup_hours
FROM production_terms WHERE study_id = $study
ORDER BY ALL
