-- One row per calendar entry of a site that has a market; weekday counts from Monday as 0.
SELECT site, day, list_position($weekdays, weekday) - 1 AS weekday, capacity_factor = 0 AS closed
FROM calendar
SEMI JOIN markets USING (site)
ORDER BY ALL
