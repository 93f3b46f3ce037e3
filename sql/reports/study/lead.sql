-- One row per account in which two policies differ by at least a fiftieth of the largest difference.
-- Some accounts go together, as their large differences cancel: goods bought early are also stock gained.
WITH gaps AS (
    SELECT CASE
            WHEN account IN ('sales', 'expedited_sales') THEN 'revenue'
            WHEN account IN ('material_supply', 'product_supply', 'production', 'stock_change', 'transit_change') THEN 'goods_sold'
            ELSE line
        END AS accounts,
        min(line_order) AS line_order, sum(if(policy = $best, daily_amount, -daily_amount)) AS gap
    FROM average_statement
    WHERE study_id = $study AND scenario = $scenario AND policy IN ($best, $other) AND line_kind = 'account'
    GROUP BY accounts
)
SELECT accounts, gap, max(abs(gap)) OVER () AS largest, sum(gap) OVER () AS lead
FROM gaps
QUALIFY abs(gap) >= greatest(largest / 50, 0.005)
ORDER BY gap DESC, line_order
