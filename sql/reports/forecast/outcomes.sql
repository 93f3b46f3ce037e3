-- One row per earlier study, and one for each of the items that they missed by the most money.
WITH totals AS (
    SELECT
        study_id, item, min(first_date) AS start, max(7 * week - 7 + days) AS days,
        sum(price * forecast) AS forecast_value, sum(price * demand) AS demand_value,
        sum(price * abs(forecast - demand)) AS missed_value,
        missed_value / nullif(demand_value, 0) AS error,
        sum(price * abs(naive - demand)) / nullif(sum(price * demand) FILTER (naive IS NOT NULL), 0) AS naive_error,
        (forecast_value - demand_value) / nullif(demand_value, 0) AS bias,
        7 * sum(forecast) / sum(days) * count(DISTINCT site) AS weekly_forecast,
        7 * sum(demand) / sum(days) * count(DISTINCT site) AS weekly_demand
    FROM forecast_outcomes
    JOIN (SELECT site, item, price FROM market_terms WHERE study_id = $study) USING (site, item)
    WHERE study_id IN $earlier
    GROUP BY GROUPING SETS (study_id, item)
)
FROM totals
QUALIFY item IS NULL OR row_number() OVER (PARTITION BY item IS NULL ORDER BY round(missed_value, 6) DESC, item) <= 10
ORDER BY if(item IS NULL, start, NULL), round(missed_value, 6) DESC, item
