-- Weekdays can be placed only if day 1 has a date.
SELECT
    line,
    ['value'] AS columns,
    'these are weekdays, but the study has no start' AS problem,
    'Add the setting `start`, the date of day 1, or give --start.' AS remedy
FROM changes
WHERE text_value IS NOT NULL AND NOT $has_start
