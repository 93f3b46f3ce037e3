-- One row per calendar entry; weekday counts from Monday as 0. The weekly rows come first, as a day's row wins.
SELECT place AS site_at, day, list_position($weekdays, weekday) - 1 AS weekday, capacity_factor, receives
FROM calendar
JOIN site_places USING (site)
ORDER BY day NULLS FIRST, site_at, weekday
