-- One row per plan, stock point, kind of shortfall and cause: what will run short, when and why.
-- Unmet demand comes first, and each kind in the order of its value.
-- first_date: First date on which it is short for this cause [date]
-- last_date: Last such date [date]
-- sales_value: Demand lost or served late, at its price; blank for stock under target [money]
-- value: What is at stake: sales_value, or the stock that is missing at its book value [money]
-- reason: The cause in words [text]
-- is_new: The previous plan had no such shortfall here from today on; blank without one [true or false]
WITH dated AS (
    SELECT
        run_id, study_id, scenario, previous_study_id, start, kind, site, item,
        start + first_day - 1 AS first_date, start + last_day - 1 AS last_date, days_short, quantity,
        cause, cause_site, cause_destination, cause_item, cause_resource
    FROM shortfalls JOIN plan_overview USING (run_id)
),
foreseen AS (
    SELECT study_id AS previous_study_id, kind, site, item, max(last_date) AS foreseen_until FROM dated GROUP BY ALL
)
SELECT
    run_id, study_id, kind, site, item, first_date, last_date, days_short, quantity,
    CASE WHEN kind <> 'under_target' THEN quantity * price END AS sales_value,
    cause,
    format(wording, coalesce(cause_site, ''), coalesce(cause_destination, ''), coalesce(cause_item, ''), coalesce(cause_resource, '')) AS reason,
    CASE WHEN previous_study_id IS NOT NULL THEN coalesce(foreseen_until < start, true) END AS is_new,
    cause_site, cause_destination, cause_item,
    coalesce(sales_value, quantity * unit_value) AS value, cause_resource
FROM dated
JOIN stock_terms USING (study_id, scenario, site, item)
LEFT JOIN market_terms USING (study_id, scenario, site, item)
LEFT JOIN cause_wording USING (cause)
LEFT JOIN foreseen USING (previous_study_id, kind, site, item)
ORDER BY run_id, kind = 'under_target', value DESC, first_date, site, item, cause
