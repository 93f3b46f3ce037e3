-- One row per study and market: how far off its forecast was, by week (by month in a backtest on months).
-- It tells what happened once a later study's history shows that, and until then the backtest.
-- error: Sum of the absolute errors, over demand; blank if nothing was asked for [share]
-- bias: Forecast less demand, over demand; above 0 the forecast was too high [share]
-- naive_error: The error of repeating the last week or month that was known [share]
-- source: outcome or backtest; blank where there is neither [text]
-- tested_days: Days that were compared [days]
-- demand: Demand on those days [units]
-- forecast: What was forecast for them [units]
-- missed: Sum of the absolute errors [units]
-- naive_missed: The same for repeating the last week or month [units]
WITH outcomes AS (
    SELECT
        study_id, site, item, arg_min(model, week) AS model, 'outcome' AS source,
        sum(days)::INTEGER AS tested_days, sum(demand) AS demand, sum(forecast) AS forecast,
        sum(abs(forecast - demand)) AS missed, sum(abs(naive - demand)) AS naive_missed
    FROM forecast_outcomes
    GROUP BY ALL
),
totals AS (
    FROM outcomes
    UNION ALL BY NAME
    SELECT
        study_id, site, item, model, if(tested_days > 0, 'backtest', NULL) AS source,
        tested_days, demand, forecast, missed, naive_missed
    FROM forecast_markets
)
SELECT
    study_id, site, item, model, missed / nullif(demand, 0) AS error, (forecast - demand) / nullif(demand, 0) AS bias,
    naive_missed / nullif(demand, 0) AS naive_error, source, tested_days, demand, forecast, missed, naive_missed
FROM totals
QUALIFY row_number() OVER (PARTITION BY study_id, site, item ORDER BY source DESC NULLS LAST) = 1
