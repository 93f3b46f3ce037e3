-- One row per scenario, policy and plant, the busiest first.
SELECT scenario, policy, plant, busy_hours, setup_hours, idle_hours, extra_shifts, load
FROM plant_load
WHERE study_id = $study AND scenario IN $scenarios
ORDER BY scenario, policy, round(load, 6) DESC, plant
