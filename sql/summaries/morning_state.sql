-- One row per run, morning and thing that the planner found: each stock point's stock after any loss, each
-- shipment on the way, each lot in process, and each market's waiting orders.
-- day: The morning, from 1 [day number]
-- kind: on_hand, in_transit, in_process or backlog [text]
-- origin: Site that sent the goods in transit [text]
-- site: Site that holds, will receive, makes or owes the item [text]
-- since_day: Day on which it was sent or started; 0 for an opening order [day number]
-- for_day: Day at whose end it arrives or is finished; for stock and backlog, this day [day number]
-- quantity: Quantity; of a lot in process, what will come out good [units]
WITH under_way (run_id, kind, origin, site, item, since_day, for_day, quantity) AS (
    SELECT
        run_id, if(origin = destination, 'in_process', 'in_transit'), nullif(origin, destination), destination, item,
        day, arrival_day, quantity
    FROM shipments
    UNION ALL
    SELECT run_id, 'in_process', NULL, plant, product, day, ready_day, quantity - scrapped FROM production_daily WHERE quantity > 0
),
entries (run_id, day, kind, origin, site, item, since_day, for_day, quantity) AS (
    SELECT run_id, day, 'on_hand', NULL, site, item, NULL, day, opening - destroyed FROM stock_daily
    UNION ALL SELECT
        run_id, unnest(generate_series(since_day + 1, least(for_day, days)))::INTEGER,
        kind, origin, site, item, since_day, for_day, quantity
    FROM under_way JOIN runs USING (run_id)
    UNION ALL SELECT run_id, 1, 'backlog', NULL, site, item, NULL, 1, backlog
    FROM market_terms JOIN runs USING (study_id, scenario) WHERE backlog > 0
    UNION ALL SELECT run_id, day + 1, 'backlog', NULL, site, item, NULL, day + 1, backlog FROM sales_daily WHERE backlog > 0
)
SELECT run_id, study_id, day, kind, origin, site, item, since_day, for_day, quantity
FROM entries JOIN runs USING (run_id)
WHERE day <= days
