-- One row per stock point.
SELECT
    site, item, sites.kind AS site_kind, items.kind AS item_kind, sites.place AS site_at, items.place AS item_at,
    on_hand, min_stock, coalesce(max_stock, 'inf') AS max_stock,
    holding_cost, shortage_penalty, overstock_penalty, same_day
FROM scenario_stock
JOIN site_places AS sites USING (site)
JOIN item_places AS items USING (item)
ORDER BY site, item
