-- One row per plant: the share of its paid hours that it works in the first $days days.
SELECT plant, sum(busy_hours + setup_hours) / sum(busy_hours + setup_hours + idle_hours) AS load
FROM plant_daily
WHERE run_id = $run AND day <= $days AND busy_hours + idle_hours > 0
GROUP BY plant ORDER BY load DESC, plant
