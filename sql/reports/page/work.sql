-- One row per plant or resource, and product that takes its hours. The hours are those of a good unit.
WITH steps AS (
    SELECT plant, NULL AS resource, product, 1 / units_per_hour AS hours_per_unit, setup_hours FROM production_terms WHERE study_id = $study
    UNION ALL
    SELECT plant, resource, product, hours_per_unit, setup_hours FROM routing_terms WHERE study_id = $study
)
SELECT plant, resource, product, hours_per_unit / least(yield_rate, 1) AS hours_per_unit, steps.setup_hours
FROM steps JOIN production_terms USING (plant, product)
WHERE study_id = $study AND hours_per_unit IS NOT NULL
ORDER BY ALL
