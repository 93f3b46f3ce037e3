-- Weekdays can be placed only if day 1 has a date. The first such row stands for all.
SELECT
    line,
    ['weekday'] AS columns,
    format('''{}'' is a weekday, but the study has no start', weekday) AS problem,
    'Add the setting `start`, the date of day 1, or give --start.' AS remedy
FROM calendar
WHERE weekday IS NOT NULL AND NOT $has_start
ORDER BY line
LIMIT 1
