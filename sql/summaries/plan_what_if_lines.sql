-- One row per plan with a scenario and row of plan_totals in which it differs from its base plan.
-- base_today: To release today in the plan without the scenario [units]
-- today: To release today in the plan with it [units]
-- base_quantity: Over the whole horizon without the scenario [units]
-- quantity: Over the whole horizon with it [units]
-- change: quantity less base_quantity [units]
-- value_change: Change in the value, through quantity or price [money]
WITH sides AS (
    SELECT run_id, false AS is_base, action, site, destination, item, today, quantity, value
    FROM plan_totals SEMI JOIN base_measures USING (run_id)
    UNION ALL
    SELECT run_id, true, action, site, destination, item, today, quantity, value FROM base_totals
),
sums AS (
    SELECT
        run_id, study_id, action, site, destination, item,
        sum(if(is_base, sides.today, 0)) AS base_today, sum(if(is_base, 0, sides.today)) AS today,
        sum(if(is_base, sides.quantity, 0)) AS base_quantity, sum(if(is_base, 0, sides.quantity)) AS quantity,
        sum(if(is_base, -sides.quantity, sides.quantity)) AS change, sum(if(is_base, -value, value)) AS value_change
    FROM sides JOIN runs USING (run_id)
    GROUP BY ALL
)
FROM sums WHERE abs(change) > 1e-4 OR abs(today - base_today) > 1e-4 OR (action = 'buy' AND abs(value_change) > 0.005)
