-- One row per open order. One that follows no lane has lane -1.
SELECT
    sent.origin, sent.destination, sent.item, points.place AS point, coalesce(lanes.place, -1) AS lane,
    quantity, arrival
FROM in_transit AS sent
JOIN point_places AS points ON points.site = sent.destination AND points.item = sent.item
LEFT JOIN lane_places AS lanes
    ON lanes.origin = sent.origin AND lanes.destination = sent.destination AND lanes.item = sent.item
WHERE quantity > 0
ORDER BY ALL
