-- One row per run, day and market. Waiting orders are served first, so a backlog holds the newest demand.
-- on_time: Part of the day's demand that was met on the day, expedites included [units]
SELECT run_id, study_id, day, site, item, demand, demand - lost - least(backlog, demand) AS on_time
FROM sales_daily
JOIN runs USING (run_id)
