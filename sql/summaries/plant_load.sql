-- One row per study, scenario, policy and plant, as means a day.
-- busy_hours: Time spent making [hours per day]
-- setup_hours: Time spent on setups [hours per day]
-- idle_hours: Paid time without work [hours per day]
-- extra_shifts: Extra shifts worked [shifts per day]
-- load: Busy and setup hours over paid hours; blank if none were paid [share]
SELECT
    study_id, scenario, policy, plant,
    avg(worked.busy_hours) AS busy_hours,
    avg(worked.setup_hours) AS setup_hours,
    avg(worked.idle_hours) AS idle_hours,
    avg(worked.extra_shifts) AS extra_shifts,
    sum(worked.busy_hours + worked.setup_hours)
        / nullif(sum(worked.busy_hours + worked.setup_hours + worked.idle_hours), 0) AS load
FROM plant_daily AS worked
JOIN runs USING (run_id)
GROUP BY study_id, scenario, policy, plant
