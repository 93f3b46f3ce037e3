-- One row per plan, day, and plant or resource: the work that is planned against the hours that there are.
-- date: Date of the day [date]
-- week: Monday of its week [date]
-- resource: What does the work within the plant; blank for the plant as a whole [text]
-- regular_hours: Hours that the calendar gives [hours]
-- extra_hours: Hours of the extra shifts or the overtime that is planned [hours]
-- extra_cost: What those extra hours cost [money]
-- load: Busy and setup hours over regular hours, so that above 1 it takes extra hours; blank on a closed day [share]
WITH plants AS (
    SELECT
        run_id, day, plant, NULL::VARCHAR AS resource, busy_hours, worked.setup_hours,
        worked.extra_shifts * hours_per_shift AS extra_hours, worked.extra_shifts * extra_shift_cost AS extra_cost,
        round(busy_hours + worked.setup_hours + idle_hours - extra_hours, 9) AS regular_hours
    FROM plant_daily AS worked JOIN runs USING (run_id) JOIN plant_terms USING (study_id, scenario, plant)
    -- Where all work goes by routings, the plant's own hours limit nothing.
    SEMI JOIN (FROM production_terms WHERE units_per_hour IS NOT NULL) USING (study_id, scenario, plant)
),
centres AS (
    SELECT
        run_id, day, plant, resource, hours - setup_hours AS busy_hours, setup_hours,
        overtime AS extra_hours, overtime * overtime_cost AS extra_cost, capacity AS regular_hours
    FROM resource_load JOIN runs USING (run_id, study_id) JOIN resource_terms USING (study_id, scenario, plant, resource)
)
SELECT
    run_id, study_id, day, start + day - 1 AS date, date_trunc('week', start + day - 1)::DATE AS week, plant, resource,
    regular_hours, extra_hours, extra_cost, busy_hours, setup_hours, (busy_hours + setup_hours) / nullif(regular_hours, 0) AS load
FROM (FROM plants UNION ALL FROM centres) JOIN plan_overview USING (run_id)
