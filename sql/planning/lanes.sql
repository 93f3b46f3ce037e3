-- One row per lane. It draws on a stock point (source) or on a supplier (supply); the other is -1.
SELECT
    lane.origin, lane.destination, lane.item, sender.place AS origin_at,
    coalesce(source.place, -1) AS source, coalesce(supply.place, -1) AS supply, target.place AS target,
    lead_days, floor(lead_days + 0.5)::BIGINT AS lead, lead_days_sd, unit_cost, transit_cost,
    coalesce(capacity, 'inf') AS capacity, min_order, multiple, order_cost, coalesce(link.place, -1) AS link, load
FROM scenario_lanes AS lane
JOIN site_places AS sender ON sender.site = lane.origin
JOIN point_places AS target ON target.site = lane.destination AND target.item = lane.item
LEFT JOIN point_places AS source ON source.site = lane.origin AND source.item = lane.item
LEFT JOIN supply_places AS supply ON supply.supplier = lane.origin AND supply.item = lane.item
LEFT JOIN link_places AS link ON link.origin = lane.origin AND link.destination = lane.destination
JOIN (SELECT item, load FROM scenario_items) AS items ON items.item = lane.item
ORDER BY lane.origin, lane.destination, lane.item
