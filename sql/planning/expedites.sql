-- One row per way to expedite. It draws on a stock point (source) or on a supplier (supply); the other is -1.
SELECT
    way.origin, way.destination, way.item, markets.place AS market,
    coalesce(source.place, -1) AS source, coalesce(supply.place, -1) AS supply, unit_cost, 0::DOUBLE AS multiple
FROM scenario_expedites AS way
JOIN market_places AS markets ON markets.site = way.destination AND markets.item = way.item
LEFT JOIN point_places AS source ON source.site = way.origin AND source.item = way.item
LEFT JOIN supply_places AS supply ON supply.supplier = way.origin AND supply.item = way.item
ORDER BY way.origin, way.destination, way.item
