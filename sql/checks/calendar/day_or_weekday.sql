-- A calendar row is for one day or for one weekday.
SELECT
    line,
    ['day', 'weekday'] AS columns,
    if(day IS NULL, 'neither day nor weekday is given', 'both day and weekday are given') AS problem,
    'Give exactly one of them.' AS remedy
FROM calendar
WHERE (day IS NULL) = (weekday IS NULL)
