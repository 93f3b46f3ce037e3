-- Order days need a date for day 1, and an origin that is open on one of them.
WITH closed AS (SELECT site AS origin, list(weekday) AS days FROM calendar WHERE capacity_factor = 0 GROUP BY ALL)
SELECT
    line,
    ['order_weekdays'] AS columns,
    if($has_start, format('''{}'' is closed on all of these days', origin), 'these are weekdays, but the study has no start') AS problem,
    if($has_start, 'Add a day on which it is open.', 'Add the setting `start`, the date of day 1, or give --start.') AS remedy
FROM links LEFT JOIN closed USING (origin)
WHERE order_weekdays IS NOT NULL AND (NOT $has_start OR list_has_all(days, string_split(order_weekdays, ' ')))
