-- One row per open order that is counted on. One that follows no lane has lane -1.
-- to_start is the way of one that has yet to start, among the lanes and then the routes, and else -1.
SELECT
    sent.origin, sent.destination, sent.item, points.place AS point, coalesce(lanes.place, -1) AS lane,
    sent.quantity * coalesce(yield_rate, 1) AS quantity, arrival, "order", movable,
    coalesce(yield_rate, 1) AS yield_rate,
    CASE WHEN started OR sender.kind = 'supplier' THEN -1
        ELSE coalesce(lanes.place, routes.place + (SELECT count(*) FROM lane_places)) END AS to_start
FROM in_transit AS sent
JOIN site_places AS sender ON sender.site = sent.origin
JOIN point_places AS points ON points.site = sent.destination AND points.item = sent.item
LEFT JOIN lane_places AS lanes
    ON lanes.origin = sent.origin AND lanes.destination = sent.destination AND lanes.item = sent.item
LEFT JOIN route_places AS routes ON routes.plant = sent.origin AND routes.product = sent.item
LEFT JOIN scenario_production AS work
    ON NOT started AND work.plant = sent.origin AND work.plant = sent.destination AND work.product = sent.item
WHERE sent.quantity > 0 AND arrival >= 1
ORDER BY ALL
