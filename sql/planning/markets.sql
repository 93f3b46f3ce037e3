-- One row per market.
SELECT
    site, item, place AS point, price, daily_demand, demand_sd, delivery_cost, distribution, backlog, notice_days,
    service_level,
    backorder_cost IS NOT NULL AS backlogs,
    coalesce(backorder_cost, 0) AS backorder_cost,
    CASE WHEN backorder_cost IS NULL THEN lost_sale_cost ELSE 0 END AS lost_sale_cost
FROM scenario_markets
JOIN point_places USING (site, item)
ORDER BY site, item
