-- One row per market, for those whose backtest missed by the most money.
SELECT
    site, item, model, 7 * demand / tested_days AS weekly_demand, 7 * price * missed / tested_days AS weekly_miss,
    missed / nullif(demand, 0) AS error, naive_missed / nullif(demand, 0) AS naive_error,
    (forecast - demand) / nullif(demand, 0) AS bias
FROM forecast_markets JOIN market_terms USING (study_id, site, item)
WHERE study_id = $study AND missed > 0.001 * demand
ORDER BY weekly_miss DESC, site, item
LIMIT 10
