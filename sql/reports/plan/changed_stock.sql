-- One row per stock point that opens today otherwise than the previous plan expected, the largest gap first.
SELECT item, site, previous_opening, opening FROM plan_stock
WHERE study_id = $study AND day = 1 AND abs(opening - previous_opening) > 0.005
ORDER BY abs(opening - previous_opening) DESC, item, site
