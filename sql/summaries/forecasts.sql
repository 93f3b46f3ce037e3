-- One row per study, market and day: the forecast that planning used on day 1, in the study's first scenario.
-- day: Day, from 1 [day number]
-- date: Its date; blank if the study has no start [date]
-- quantity: Expected demand, before customer orders use any of it up [units]
-- sd: Standard deviation of the day's demand, without the error that lasts [units]
-- model: stated, stated forecast, or the parts that history showed [text]
WITH days AS (
    SELECT market.*, start, unnest(generate_series(1, days))::INTEGER AS day
    FROM forecast_markets AS market JOIN studies USING (study_id)
),
steps AS (
    SELECT study_id, site, item, factor, unnest(generate_series(first_day, last_day))::INTEGER AS day
    FROM forecast_steps
)
SELECT
    days.study_id, days.site, days.item, days.day, start + days.day - 1 AS date,
    coalesce(listed.quantity, coalesce(weekday.quantity, days.quantity) * coalesce(factor, 1)) AS quantity,
    CASE
        WHEN listed.quantity > 0 THEN coalesce(listed.sd, unit_sd * listed.quantity ** power)
        WHEN listed.quantity = 0 THEN 0
        ELSE coalesce(weekday.sd, days.sd) * coalesce(factor ** power, 1)
    END AS sd,
    if(listed.quantity IS NULL, model, 'stated forecast') AS model,
    level_sd
FROM days
LEFT JOIN steps USING (study_id, site, item, day)
LEFT JOIN forecast AS listed USING (study_id, site, item, day)
LEFT JOIN forecast_weekdays AS weekday
    ON weekday.study_id = days.study_id AND weekday.site = days.site AND weekday.item = days.item
    AND weekday.day = (days.day - 1) % 7 + 1
