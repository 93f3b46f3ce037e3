-- One row per item, the largest by value first, with lists of its weekly demand and forecast over all sites.
-- The 80% interval is a gamma distribution's, by the cube root of Wilson and Hilferty. An item's lasting
-- errors add up over its sites, and its days' errors are independent.
WITH markets AS (
    SELECT * EXCLUDE (sd, quantity) FROM forecast_markets JOIN market_terms USING (study_id, site, item) WHERE study_id = $study
),
span AS (
    SELECT max(history_to) AS last_day, least(coalesce(last_day - min(history_from) + 1, 0) // 7, 104) AS weeks
    FROM markets
),
sold AS (
    SELECT item, weeks - (last_day - day) // 7 AS week, sum(quantity) AS quantity, sum(quantity * price) AS value
    FROM demand JOIN (SELECT site, item, price FROM markets) USING (site, item), span
    WHERE study_id = $study AND day BETWEEN last_day - 7 * weeks + 1 AND last_day AND coalesce(replication, 1) = 1
    GROUP BY ALL
),
past AS (
    SELECT item, list(coalesce(quantity, 0) ORDER BY week) AS history, list(coalesce(value, 0) ORDER BY week) AS history_value
    FROM (SELECT DISTINCT item FROM markets) CROSS JOIN (SELECT unnest(generate_series(1, weeks)) AS week FROM span)
    LEFT JOIN sold USING (item, week)
    GROUP BY item
),
weeks AS (
    SELECT
        item, (day + 6) // 7 AS week, 7 / (max(day) - min(day) + 1) AS to_a_week, sum(quantity) AS quantity,
        sum(quantity * price) AS value, sum(sd * sd) AS of_days, sum(quantity * level_sd) AS lasting,
        bool_or(model = 'stated forecast') AS listed
    FROM forecasts JOIN (SELECT site, item, price FROM markets) USING (site, item)
    WHERE study_id = $study
    GROUP BY item, week
),
-- Week 0 is the first four together.
periods AS (
    FROM weeks
    UNION ALL
    SELECT item, 0, 1, sum(quantity), sum(value), sum(of_days), sum(lasting), bool_or(listed) FROM weeks WHERE week <= 4 GROUP BY item
),
bands AS (
    SELECT
        item, week, listed, quantity * to_a_week AS mean, value * to_a_week AS value,
        least((of_days + lasting * lasting) / (9 * quantity * quantity + 1e-300), 0.41) AS spread,
        mean * greatest(1 - spread - 1.2816 * sqrt(spread), 0) ** 3 AS low,
        mean * (1 - spread + 1.2816 * sqrt(spread)) ** 3 AS high
    FROM periods
),
coming AS (
    SELECT
        item, list(mean ORDER BY week) AS mean, list(low ORDER BY week) AS low, list(high ORDER BY week) AS high,
        list(value ORDER BY week) AS value, bool_or(listed) AS listed
    FROM bands GROUP BY item
),
tests AS (
    SELECT
        item, count(*) AS markets, first(model ORDER BY demand DESC, latest DESC, site) AS model,
        sum(missed) / nullif(sum(demand), 0) AS error, sum(naive_missed) / nullif(sum(demand), 0) AS naive_error,
        sum(forecast - demand) / nullif(sum(demand), 0) AS bias
    FROM markets GROUP BY item
)
SELECT
    item, description, unit, markets, if(listed, 'stated forecast', model) AS model, error, naive_error, bias,
    mean[1] AS soon, low[1] AS soon_low, high[1] AS soon_high, value[1] AS soon_value,
    coalesce(history, []) AS history, mean[2:] AS mean, low[2:] AS low, high[2:] AS high,
    coalesce(history_value, []) AS history_value, value[2:] AS value
FROM coming JOIN tests USING (item) LEFT JOIN past USING (item) JOIN items USING (item)
WHERE study_id = $study
ORDER BY round(soon_value, 6) DESC, round(soon, 6) DESC, item
