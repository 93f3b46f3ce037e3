-- One row per plan and limit that was tried: what one more hour or unit adds to the planner's objective.
-- change: The change that marginal_value is the worth of, in words [text]
SELECT
    run_id, study_id, kind, site, destination, item,
    CASE kind
        WHEN 'plant_hours' THEN 'One more hour a day at ' || site
        WHEN 'max_per_day' THEN 'One more unit of max_per_day for ' || item || ' at ' || site
        WHEN 'supply' THEN 'One more unit a day of ' || item || ' from ' || site
        WHEN 'lane_capacity' THEN 'Room for one more unit a day of ' || item || ' from ' || site || ' to ' || destination
        WHEN 'on_hand' THEN 'One more unit of ' || item || ' on hand at ' || site
    END AS change,
    given, step, marginal_value
FROM marginal_values
JOIN runs USING (run_id)
