-- One row per plan, supply and final demand that it serves, through all levels. A supply's rows sum to its quantity.
-- The table pegs has the single steps. Filter by run_id: a large plan has millions of rows here.
-- supply: on_hand, open_order, buy, ship, make or expedite [text]
-- supply_order: Number of the open order [text]
-- date: Date on which the supply is sent or started; blank if that is done [date]
-- ready_date: Date at whose end it is there; blank for stock [date]
-- demand: order, forecast, loss, or stock (it is left at the horizon, as it is or inside another item) [text]
-- order: Number of the customer order [text]
-- demand_site: Site of the demand [text]
-- demand_item: Item of the demand [text]
-- demand_date: Date of the delivery or the loss; for forecast, the first in its week [date]
-- level: Steps between the supply and the demand; the rows of level 0 sum to what the demand gets [number]
-- quantity: Quantity of the supply's item [units]
SELECT
    plan.run_id, study_id, supply_id, kind AS supply, supplies."order" AS supply_order, origin, supplies.site, supplies.item,
    start + nullif(supplies.day, 0) - 1 AS date, start + nullif(ready_day, 0) - 1 AS ready_date,
    demand, order_id, promises."order", customer, demand_site, demand_item, start + served.day - 1 AS demand_date,
    level, served.quantity
FROM plan_overview AS plan
-- A filter cannot reach into a recursion, so each plan has one of its own.
CROSS JOIN LATERAL (
    WITH RECURSIVE chain (supply_id, demand, order_id, demand_site, demand_item, day, level, quantity) AS (
        SELECT supply_id, demand, order_id, site, item, pegs.day, 0, pegs.quantity
        FROM pegs JOIN supplies USING (run_id, supply_id)
        WHERE run_id = plan.run_id AND demand <> 'supply'
        UNION ALL
        SELECT
            pegs.supply_id, chain.demand, chain.order_id, demand_site, demand_item, chain.day, level + 1,
            sum(pegs.quantity * chain.quantity / supplies.quantity)
        FROM chain
        JOIN supplies ON supplies.run_id = plan.run_id AND supplies.supply_id = chain.supply_id
        JOIN pegs ON pegs.run_id = plan.run_id AND pegs.for_supply_id = chain.supply_id
        GROUP BY 1, 2, 3, 4, 5, 6, 7
    )
    FROM chain
) AS served
JOIN (SELECT * RENAME (run_id AS of_run, supply_id AS id) FROM supplies) AS supplies ON of_run = plan.run_id AND id = supply_id
LEFT JOIN (SELECT run_id AS for_run, order_id AS line_id, "order", customer FROM promises) AS promises
    ON for_run = plan.run_id AND line_id = order_id
