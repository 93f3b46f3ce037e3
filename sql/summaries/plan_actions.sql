-- One row per plan and thing to buy, make, ship or expedite, or extra shift to work.
-- day: Day on which to act, from 1 [day number]
-- date: Date on which to act [date]
-- action: buy, make, extra_shift, ship or expedite [text]
-- site: Site that acts: the supplier, the plant or the sender [text]
-- destination: Site that receives; for an expedite, the site whose customers do [text]
-- quantity: Planned quantity [units, or shifts]
-- arrival_date: Date at whose end it arrives or is finished; blank if none of it can be carried out [date]
-- firm: The day's lots and setups are whole; if false, the quantity is indicative [true or false]
-- projected_quantity: What the projection can carry out; less where a surprise strikes [units]
WITH arrivals (run_id, for_day, expedited, site, destination, item, arrival_day, done) AS (
    SELECT run_id, day, expedited, origin, destination, item, arrival_day, quantity FROM shipments
    UNION ALL
    SELECT run_id, day, false, plant, NULL, product, ready_day, quantity FROM production_daily WHERE quantity > 0
),
-- What is done on a way includes the work on its open orders, which is no new action.
open_work AS (SELECT run_id, for_day, site, destination, item, quantity AS started FROM plan_lines WHERE action = 'start')
SELECT
    lines.run_id, study_id, lines.for_day AS day, start + lines.for_day - 1 AS date,
    action, lines.site, lines.destination, lines.item, quantity,
    start + arrival_day - 1 AS arrival_date, lines.for_day <= firm_days AS firm,
    CASE WHEN action <> 'extra_shift' THEN greatest(coalesce(done, 0) - coalesce(started, 0), 0) END AS projected_quantity
FROM plan_lines AS lines
JOIN plan_overview USING (run_id)
LEFT JOIN arrivals
    ON arrivals.run_id = lines.run_id AND arrivals.for_day = lines.for_day AND expedited = (action = 'expedite')
    AND arrivals.site = lines.site AND arrivals.item = lines.item
    AND arrivals.destination IS NOT DISTINCT FROM lines.destination
LEFT JOIN open_work AS open
    ON open.run_id = lines.run_id AND open.for_day = lines.for_day AND action <> 'expedite'
    AND open.site = lines.site AND open.item = lines.item AND open.destination IS NOT DISTINCT FROM lines.destination
WHERE action NOT IN ('sell', 'start')
