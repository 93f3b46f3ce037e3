-- One row: the markets, and their backtest with each unit counted at its price.
SELECT
    count(*) AS markets, count(DISTINCT item) AS items,
    count(*) FILTER (model <> 'stated' AND history_to IS NOT NULL) AS from_history,
    count(*) FILTER (tested_days > 0) AS tested, max(tested_days) AS tested_days,
    min(history_from) AS history_from, max(history_to) AS history_to,
    sum(price * missed) / nullif(sum(price * demand), 0) AS error,
    sum(price * naive_missed) / nullif(sum(price * demand), 0) AS naive_error,
    sum(price * (forecast - demand)) / nullif(sum(price * demand), 0) AS bias
FROM forecast_markets JOIN market_terms USING (study_id, site, item)
WHERE study_id = $study
