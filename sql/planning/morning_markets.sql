-- One row per market of a stored run on one morning, with that day's demand beyond the customer orders.
SELECT demand - ordered AS demand, coalesce(quantity, 0) AS backlog
FROM sales_daily
LEFT JOIN (FROM morning_state WHERE run_id = $run AND kind = 'backlog') USING (run_id, day, site, item)
WHERE run_id = $run AND day = $day
ORDER BY site, item
