-- One row per run and item that has a market.
-- warehouse_sales: Units sold from stock x (price - delivery_cost), over the run [money]
WITH sold AS (
    SELECT run_id, study_id, item, sum(exact_amount) AS amount
    FROM postings WHERE account IN ('sales', 'delivery') GROUP BY ALL
),
offered AS (
    SELECT DISTINCT run_id, study_id, item FROM runs JOIN markets USING (study_id)
)
SELECT run_id, study_id, item, coalesce(amount, 0)::DOUBLE AS warehouse_sales
FROM offered
LEFT JOIN sold USING (run_id, study_id, item)
