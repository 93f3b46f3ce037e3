-- One row per stock point and day.
SELECT site, item, date, opening, incoming, outgoing, closing, target, previous_opening
FROM plan_stock
WHERE run_id = $run
ORDER BY site, item, date
