-- One row per pair of sites whose lanes share their terms.
SELECT origin, destination AS site, order_cost, min_value, order_weekdays, truck_load, truck_cost FROM link_terms
WHERE study_id = $study
ORDER BY origin, site
