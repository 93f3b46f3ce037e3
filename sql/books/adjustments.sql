-- One row per posting that moves no cash: changes in the book value of stock, the cost of failing customers,
-- and the penalties that only steer the planner.
-- account: Line of the income statement that the posting belongs to [text]
-- site: Site; for goods on the way, the destination [text]
-- amount: Gain if positive, cost if negative [money]
WITH held AS (
    SELECT
        run_id, study_id, day, site, item, opening, closing, unit_value,
        min_stock, max_stock, shortage_penalty, overstock_penalty
    FROM stock_daily JOIN runs USING (run_id) JOIN stock_terms USING (study_id, scenario, site, item)
),
under_way (run_id, site, item, first_day, last_day, quantity) AS (
    SELECT run_id, destination, item, day, arrival_day, quantity FROM shipments WHERE arrival_day > day
    UNION ALL
    SELECT run_id, plant, product, day, ready_day, quantity - scrapped FROM production_daily WHERE ready_day > day
),
valued AS (
    SELECT run_id, study_id, days, site, item, first_day, last_day, quantity * unit_value AS worth
    FROM under_way JOIN runs USING (run_id) JOIN stock_terms USING (study_id, scenario, site, item)
),
failed AS (
    SELECT run_id, study_id, day, site, item, lost, sales_daily.backlog, lost_sale_cost, backorder_cost
    FROM sales_daily JOIN runs USING (run_id) JOIN market_terms USING (study_id, scenario, site, item)
),
entries (run_id, study_id, day, account, site, item, amount) AS (
    SELECT run_id, study_id, day, 'stock_change', site, item, (closing - opening) * unit_value FROM held
    UNION ALL SELECT run_id, study_id, first_day, 'transit_change', site, item, worth FROM valued WHERE first_day > 0
    UNION ALL SELECT run_id, study_id, last_day, 'transit_change', site, item, -worth FROM valued WHERE last_day <= days
    UNION ALL SELECT run_id, study_id, day, 'lost_sales', site, item, -lost * lost_sale_cost FROM failed
    UNION ALL SELECT run_id, study_id, day, 'backorders', site, item, -backlog * backorder_cost FROM failed
    UNION ALL SELECT run_id, study_id, day, 'shortage_penalty', site, item, (closing - min_stock) * shortage_penalty
    FROM held WHERE closing < min_stock
    UNION ALL SELECT run_id, study_id, day, 'overstock_penalty', site, item, (max_stock - closing) * overstock_penalty
    FROM held WHERE closing > max_stock
)
SELECT run_id, study_id, day, account, site, item, amount FROM entries WHERE amount <> 0
