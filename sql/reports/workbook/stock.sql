-- One row per day and stock point: every one, or those listed.
SELECT site, item, description, unit, date, opening, incoming, outgoing, closing, target, previous_opening
FROM plan_stock LEFT JOIN items USING (study_id, item)
WHERE run_id = $run AND ($every OR (site, item) IN $points)
ORDER BY site, item, date
