-- One row per plant.
SELECT
    plant, place AS site_at, shifts * hours_per_shift AS hours, hours_per_shift,
    setup_hours, setup_cost, idle_cost, extra_shifts, extra_shift_cost
FROM scenario_plants
JOIN site_places ON site = plant
ORDER BY plant
