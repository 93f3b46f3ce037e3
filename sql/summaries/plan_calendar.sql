-- One row per plan, site and day of the horizon, with what the calendar says of it.
-- day: Day, from 1 [day number]
-- capacity_factor: Share of the usual capacity; 0 is closed [factor]
-- receives: Goods can come in on the day [true or false]
WITH days AS (SELECT run_id, study_id, start, unnest(generate_series(1, days))::INTEGER AS day FROM plan_overview)
SELECT
    run_id, days.study_id, sites.site, days.day,
    coalesce(single.capacity_factor, weekly.capacity_factor, 1) AS capacity_factor,
    coalesce(single.receives, weekly.receives, true) AS receives
FROM days
JOIN sites USING (study_id)
LEFT JOIN calendar AS single ON single.study_id = days.study_id AND single.site = sites.site AND single.day = days.day
LEFT JOIN calendar AS weekly
    ON weekly.study_id = days.study_id AND weekly.site = sites.site AND weekly.weekday = lower(dayname(start + days.day - 1))
