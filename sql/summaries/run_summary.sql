-- One row per run. Money is the total over the run.
-- warehouse_sales: Units sold from stock x (price - delivery_cost): the paper's gross contribution [money]
-- net_contribution: Income less costs, on a cash basis [money]
-- accrual_contribution: net_contribution plus the change in the book value of stock [money]
-- economic_contribution: accrual_contribution less lost_sale_cost and backorder_cost; policies are ranked on it [money]
-- fill_rate: Demand met on its day, expedites included; blank where there was no demand [share]
WITH money AS (
    SELECT
        run_id, study_id,
        sum(amount) FILTER (account IN ('sales', 'delivery')) AS warehouse_sales,
        sum(amount) FILTER (account = 'net_contribution') AS net_contribution,
        sum(amount) FILTER (account = 'accrual_contribution') AS accrual_contribution,
        sum(amount) FILTER (account = 'economic_contribution') AS economic_contribution
    FROM income_statement
    GROUP BY ALL
),
service AS (
    SELECT
        run_id, study_id,
        sum(on_time::DECIMAL(38, 8))::DOUBLE / nullif(sum(demand::DECIMAL(38, 8)), 0)::DOUBLE AS fill_rate
    FROM service_daily
    GROUP BY ALL
)
SELECT
    run_id, study_id, scenario, policy, replication, days,
    warehouse_sales, net_contribution, accrual_contribution, economic_contribution, fill_rate, hindsight_bound,
    method, horizon, seconds
FROM runs
JOIN money USING (run_id, study_id)
LEFT JOIN service USING (run_id, study_id)
LEFT JOIN bounds USING (study_id, scenario, replication)
