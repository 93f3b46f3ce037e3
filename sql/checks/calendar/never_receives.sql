-- Goods for a site that never receives would wait for ever. Its first weekly row stands for all.
SELECT
    min(line) AS line,
    ['receives'] AS columns,
    format('''{}'' receives on no day of the week', site) AS problem,
    'Write yes for at least one weekday.' AS remedy
FROM calendar
WHERE weekday IS NOT NULL AND NOT receives
GROUP BY site
HAVING count(DISTINCT weekday) = 7
