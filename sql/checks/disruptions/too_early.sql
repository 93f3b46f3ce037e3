-- A disruption may be under way at the start, but one that is over by then would never be felt.
SELECT
    line,
    ['start', 'days', 'chance'] AS columns,
    format('the disruption starts on day {} and is over before day 1', start) AS problem,
    NULL AS remedy
FROM disruptions
WHERE chance IS NULL AND start + if(kind = 'stock_loss', 1, days) <= 1
