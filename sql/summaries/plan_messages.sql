-- One row per plan and open order that should change, the most valuable first.
-- message: expedite, defer, cancel or overdue [text]
-- date: Date at whose end it is due, as given [date]
-- new_date: Date at whose end it should arrive; blank for none [date]
-- value: What the change is worth; for an overdue order, the goods at their book value [money]
-- cause: shortage, ordered_again, buffer, not_needed_yet, not_needed, cannot_start or overdue [text]
-- reason: The cause in words [text]
-- supply_id: The order as in supplies, if the plan counts on it [id]
WITH said AS (
    SELECT run_id, "order", message, site, item, quantity, day, new_day, value, cause, origin, movable FROM messages
    UNION ALL
    SELECT run_id, "order", 'overdue', site, item, quantity, arrival, NULL, quantity * unit_value, 'overdue', origin, false
    FROM (SELECT *, destination AS site FROM in_transit WHERE arrival < 1 AND quantity > 0)
    JOIN runs USING (study_id) JOIN stock_terms USING (study_id, scenario, site, item)
)
SELECT
    run_id, study_id, "order", message, site, item, quantity, start + day - 1 AS date, start + new_day - 1 AS new_date,
    value, origin, movable, cause,
    CASE cause
        WHEN 'shortage' THEN 'The stock runs out before it comes'
        WHEN 'ordered_again' THEN 'It comes too late, so the plan orders the same goods again'
        WHEN 'buffer' THEN 'Over half of the buffer is gone well before it comes'
        WHEN 'not_needed_yet' THEN 'The stock lasts until the new date without it'
        WHEN 'not_needed' THEN 'No order, forecast or buffer needs it'
        WHEN 'cannot_start' THEN 'It lacks the parts, hours or days to be finished on its date'
        WHEN 'overdue' THEN 'It is so long overdue that the plan does not count on it'
    END AS reason,
    (
        SELECT arg_min(supply_id, (abs(ready_day - if(movable, new_day, said.day)), supply_id)) FROM plan_open_orders AS open
        WHERE open.run_id = said.run_id AND open.origin = said.origin AND open.site = said.site AND open.item = said.item
            AND open."order" IS NOT DISTINCT FROM said."order" AND cause <> 'overdue' AND NOT (movable AND message = 'cancel')
    ) AS supply_id
FROM said JOIN plan_overview USING (run_id)
ORDER BY run_id, value DESC, date, site, item, "order"
