-- One row per plan, site, kind of item and date: stock on hand at its book value.
-- The dates are the eve of the plan, each Sunday, each month's last day and the horizon's last day.
-- date: Date at whose end the stock is counted [date]
-- ends_month: It is the eve of the plan, or the plan's last day in its month [true or false]
-- value: Stock on hand at its book value [money]
WITH days AS (
    SELECT run_id, study_id, scenario, last_date, unnest(generate_series(0, days))::INTEGER AS day, start FROM plan_overview
),
dates AS (
    SELECT
        run_id, study_id, scenario, day = 0 AS eve, greatest(day, 1) AS day, start + days.day - 1 AS date,
        eve OR date IN (last_date, last_day(date)) AS ends_month
    FROM days
    WHERE ends_month OR isodow(date) = 7
)
SELECT run_id, study_id, date, ends_month, site, item_kind, sum(if(eve, opening, closing) * unit_value) AS value
FROM stock_daily
JOIN dates USING (run_id, day)
JOIN stock_terms USING (study_id, scenario, site, item)
GROUP BY ALL
