-- One row per plan and action whose quantity differs from the previous plan's, on the dates that both cover.
-- date: Date on which to act [date]
-- action: buy, make, extra_shift, ship or expedite [text]
-- previous_quantity: Quantity in the previous plan [units, or shifts]
-- quantity: Quantity in this plan [units, or shifts]
-- change: quantity less previous_quantity [units, or shifts]
WITH sides AS (
    SELECT
        now.run_id, now.study_id, side.run_id AS side_run_id, side.start AS side_start,
        greatest(now.start, earlier.start) AS first_date, least(now.last_date, earlier.last_date) AS last_date
    FROM plan_overview AS now
    JOIN plan_overview AS earlier ON earlier.study_id = now.previous_study_id
    JOIN plan_overview AS side ON side.study_id IN (now.study_id, earlier.study_id)
),
compared AS (
    SELECT
        sides.run_id, study_id, side_start + for_day - 1 AS date, action, site, destination, item,
        sum(CASE WHEN side_run_id = sides.run_id THEN 0 ELSE quantity END) AS previous_quantity,
        sum(CASE WHEN side_run_id = sides.run_id THEN quantity ELSE 0 END) AS quantity
    FROM sides
    JOIN plan_lines ON plan_lines.run_id = side_run_id
    WHERE action NOT IN ('sell', 'start') AND side_start + for_day - 1 BETWEEN first_date AND last_date
    GROUP BY ALL
)
SELECT
    run_id, study_id, date, action, site, destination, item,
    previous_quantity, quantity, quantity - previous_quantity AS change
FROM compared
WHERE abs(quantity - previous_quantity) > 1e-4
