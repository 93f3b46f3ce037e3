-- One row per study, market and week of its first four, as far as a later study's history tells what happened.
-- That is the latest study of the same name whose history covers day 1.
-- week: Days 1 to 7 are week 1 [number]
-- first_date: First day of the week [date]
-- days: Days of the week whose demand is known [days]
-- forecast: What the study expected on those days [units]
-- demand: What was then asked for [units]
-- naive: What repeating the study's last week or month of history gives; blank without history [units]
-- known_from_study_id: The study whose history has the demand [id]
WITH histories AS (
    SELECT study_id, name, start, start + min(history_from) - 1 AS first_date, start + max(history_to) - 1 AS last_date
    FROM studies JOIN forecast_markets USING (study_id)
    WHERE repeats_run_id IS NULL
    GROUP BY study_id, name, start
),
later AS (
    SELECT
        earlier.study_id, later.study_id AS known_from_study_id,
        (later.start - earlier.start)::INTEGER AS days_later,
        least(later.last_date - earlier.start + 1, 28) AS known_days
    FROM histories AS earlier
    JOIN histories AS later ON later.name = earlier.name AND earlier.start BETWEEN later.first_date AND later.last_date
    QUALIFY row_number() OVER (PARTITION BY earlier.study_id ORDER BY later.last_date DESC, later.study_id DESC) = 1
),
-- A market that the later extract never lists may lie outside it, and has not sold nothing.
markets AS (
    SELECT later.*, own.site, own.item, if(own.history_to IS NULL, NULL, own.latest) AS latest
    FROM later
    JOIN forecast_markets AS own USING (study_id)
    JOIN forecast_markets AS known
        ON known.study_id = known_from_study_id AND known.site = own.site AND known.item = own.item
    WHERE known.history_to IS NOT NULL
),
sold AS (
    SELECT wanted.study_id, site, item, wanted.day, avg(quantity) AS sold
    FROM (SELECT *, unnest(generate_series(1, known_days))::INTEGER AS day FROM later) AS wanted
    JOIN demand ON demand.study_id = known_from_study_id AND demand.day = wanted.day - days_later
    GROUP BY ALL
)
SELECT
    study_id, site, item, (day + 6) // 7 AS week, min(date) AS first_date, count(*) AS days,
    arg_min(model, day) AS model, sum(quantity::DECIMAL(28, 9))::DOUBLE AS forecast,
    sum(coalesce(sold, 0)::DECIMAL(28, 9))::DOUBLE AS demand,
    any_value(latest) * count(*) AS naive, known_from_study_id
FROM forecasts
JOIN markets USING (study_id, site, item)
LEFT JOIN sold USING (study_id, site, item, day)
WHERE day <= known_days AND day <= 28
GROUP BY study_id, site, item, week, known_from_study_id
