-- One row per posting of cash: income is positive and costs are negative. A run's postings sum to its net_contribution.
-- account: Line of the income statement that the posting belongs to [text]
-- site: Site that earns or bears it; for goods sent, the destination [text]
-- item: Item; blank for the costs of a whole plant, order or truck [text]
-- amount: Income if positive, cost if negative [money]
WITH sales AS (
    SELECT run_id, study_id, day, site, item, sold, expedited, price, delivery_cost
    FROM sales_daily JOIN runs USING (run_id) JOIN market_terms USING (study_id, scenario, site, item)
),
repriced AS (
    SELECT run_id, study_id, day, site, item, quantity * (deliveries.price - terms.price) AS amount
    FROM deliveries JOIN runs USING (run_id) JOIN market_terms AS terms USING (study_id, scenario, site, item)
),
rushed AS (
    SELECT run_id, study_id, day, destination, item, quantity, unit_cost
    FROM shipments JOIN runs USING (run_id) JOIN expedite_terms USING (study_id, scenario, origin, destination, item)
    WHERE expedited
),
sent AS (
    SELECT run_id, study_id, days, day, arrival_day, destination, item, kind AS item_kind, quantity, unit_cost, order_cost, transit_cost
    FROM shipments JOIN runs USING (run_id)
    JOIN lane_terms USING (study_id, scenario, origin, destination, item)
    JOIN items USING (study_id, item)
    WHERE NOT expedited
),
made AS (
    SELECT run_id, study_id, day, plant, product, quantity, unit_cost, setup_cost
    FROM production_daily JOIN runs USING (run_id) JOIN production_terms USING (study_id, scenario, plant, product)
    WHERE quantity > 0
),
worked AS (
    SELECT run_id, study_id, day, plant, running, idle_hours, plant_daily.extra_shifts, setup_cost, idle_cost, extra_shift_cost
    FROM plant_daily JOIN runs USING (run_id) JOIN plant_terms USING (study_id, scenario, plant)
),
linked AS (
    SELECT run_id, study_id, day, destination, order_cost, trucks, truck_cost
    FROM link_orders JOIN runs USING (run_id) JOIN link_terms USING (study_id, scenario, origin, destination)
),
overtime AS (
    SELECT run_id, study_id, day, plant, resource_daily.overtime_hours, overtime_cost
    FROM resource_daily JOIN runs USING (run_id) JOIN resource_terms USING (study_id, scenario, plant, resource)
),
held AS (
    SELECT run_id, study_id, day, site, item, site_kind, item_kind, opening, holding_cost
    FROM stock_daily JOIN runs USING (run_id) JOIN stock_terms USING (study_id, scenario, site, item)
),
entries (run_id, study_id, day, account, site, item, amount) AS (
    SELECT run_id, study_id, day, 'sales', site, item, sold * price FROM sales
    -- What a customer order's own price adds to the market's, or takes off.
    UNION ALL SELECT run_id, study_id, day, 'sales', site, item, amount FROM repriced
    UNION ALL SELECT run_id, study_id, day, 'expedited_sales', site, item, expedited * price FROM sales
    UNION ALL SELECT run_id, study_id, day, 'delivery', site, item, -sold * delivery_cost FROM sales
    UNION ALL SELECT run_id, study_id, day, 'expediting', destination, item, -quantity * unit_cost FROM rushed
    -- Opening orders (day 0) were paid for before the run.
    UNION ALL SELECT run_id, study_id, day, item_kind || '_supply', destination, item, -quantity * unit_cost FROM sent WHERE day > 0
    UNION ALL SELECT run_id, study_id, day, 'ordering', destination, item, -order_cost FROM sent WHERE day > 0
    UNION ALL SELECT run_id, study_id, day, 'ordering', destination, NULL, -order_cost FROM linked
    UNION ALL SELECT run_id, study_id, day, 'trucks', destination, NULL, -trucks * truck_cost FROM linked
    UNION ALL SELECT run_id, study_id, day, 'overtime', plant, NULL, -overtime_hours * overtime_cost FROM overtime
    UNION ALL SELECT run_id, study_id, day, 'production', plant, product, -quantity * unit_cost FROM made
    UNION ALL SELECT run_id, study_id, day, 'setup', plant, product, -setup_cost FROM made
    UNION ALL SELECT run_id, study_id, day, 'setup', plant, NULL, -setup_cost FROM worked WHERE running
    UNION ALL SELECT run_id, study_id, day, 'idle', plant, NULL, -idle_hours * idle_cost FROM worked
    UNION ALL SELECT run_id, study_id, day, 'extra_shifts', plant, NULL, -extra_shifts * extra_shift_cost FROM worked
    UNION ALL SELECT
        run_id, study_id, day, CASE item_kind WHEN 'material' THEN 'material' ELSE site_kind END || '_holding',
        site, item, -opening * holding_cost
    FROM held
    -- Goods are in transit on each morning after they leave, up to that of the day they arrive.
    UNION ALL SELECT
        run_id, study_id, unnest(generate_series(day + 1, least(arrival_day, days)))::INTEGER, item_kind || '_transit',
        destination, item, -quantity * transit_cost
    FROM sent WHERE transit_cost > 0
)
SELECT run_id, study_id, day, account, site, item, amount FROM entries WHERE amount <> 0
