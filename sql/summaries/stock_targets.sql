-- One row per study, scenario, policy and stock point: the stock levels that the policy aims for, to take to an ERP.
-- safety_stock: Average buffer aimed for after the day's departures; min_stock under the paper's methods [units]
-- daily_use: Average of all that leaves the stock point [units per day]
-- safety_days: safety_stock as days of use; blank where nothing leaves [days]
-- lead_days: Average time until a replenishment arrives, weighted by quantity; blank if there was none [days]
-- reorder_point: safety_stock plus the use over lead_days and one day more: order when stock on hand and on order is below it [units]
-- average_stock: Average closing stock that resulted [units]
WITH held AS (
    SELECT
        study_id, scenario, policy, site, item,
        avg(target) AS safety_stock,
        avg(consumed + shipped + expedited + sold) AS daily_use,
        avg(closing) AS average_stock
    FROM stock_daily JOIN runs USING (run_id)
    GROUP BY ALL
),
replenished (run_id, site, item, quantity, days_taken) AS (
    SELECT run_id, destination, item, quantity, due_day - day FROM shipments WHERE day > 0 AND NOT expedited
    UNION ALL
    SELECT run_id, plant, product, quantity, ready_day - day FROM production_daily WHERE quantity > 0
),
leads AS (
    SELECT study_id, scenario, policy, site, item, sum(quantity * days_taken) / sum(quantity) AS lead_days
    FROM replenished JOIN runs USING (run_id)
    GROUP BY ALL
)
SELECT
    study_id, scenario, policy, site, item, safety_stock, daily_use,
    safety_stock / nullif(daily_use, 0) AS safety_days,
    lead_days,
    safety_stock + daily_use * (lead_days + 1) AS reorder_point,
    average_stock
FROM held
LEFT JOIN leads USING (study_id, scenario, policy, site, item)
