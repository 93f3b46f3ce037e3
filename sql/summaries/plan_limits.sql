-- One row per plan and limit that was tried: what one more hour or unit adds to the planner's objective.
-- change: The change that marginal_value is the worth of, in words [text]
-- unit_value: For stock, the book value of a unit there, to compare marginal_value with [money per unit]
SELECT
    run_id, runs.study_id, kind, tried.site, destination, tried.item,
    CASE kind
        WHEN 'plant_hours' THEN 'One more hour a day at ' || tried.site
        WHEN 'resource_hours' THEN 'One more hour a day of ' || resource || ' at ' || tried.site
        WHEN 'max_per_day' THEN 'One more unit of max_per_day for ' || tried.item || ' at ' || tried.site
        WHEN 'supply' THEN 'One more unit a day of ' || tried.item || ' from ' || tried.site
        WHEN 'lane_capacity' THEN 'Room for one more unit a day of ' || tried.item || ' from ' || tried.site || ' to ' || destination
        WHEN 'on_hand' THEN 'One more unit of ' || tried.item || ' on hand at ' || tried.site
    END AS change,
    given, step, marginal_value, unit_value, resource
FROM marginal_values AS tried
JOIN runs USING (run_id)
LEFT JOIN stock_terms AS terms
    ON kind = 'on_hand' AND terms.study_id = runs.study_id AND terms.scenario = runs.scenario
    AND terms.site = tried.site AND terms.item = tried.item
