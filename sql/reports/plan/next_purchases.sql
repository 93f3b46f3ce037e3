-- One row per lane: its first purchase after today.
SELECT item, site, destination, min(date) AS date,
    arg_min(quantity, date) AS quantity, arg_min_null(arrival_date, date) AS arrival_date
FROM plan_actions
WHERE run_id = $run AND day > 1 AND action = 'buy'
GROUP BY item, site, destination ORDER BY date, item, site, destination
