-- One row per thing that a change or a disruption can be aimed at, named by the table that describes it.
-- Plants and stock points exist without a row of their own.
WITH stock_points AS (
    SELECT site, item FROM stock
    UNION SELECT site, item FROM markets
    UNION SELECT unnest([origin, destination]), item FROM lanes
    UNION SELECT origin, item FROM expedites
    UNION SELECT destination, item FROM in_transit
    UNION SELECT plant, product FROM production
    UNION SELECT plant, component FROM production JOIN bom USING (product)
),
named (table_name, site, destination, item) AS (
    SELECT 'sites', site, NULL, NULL FROM sites
    UNION ALL SELECT 'items', NULL, NULL, item FROM items
    UNION ALL SELECT 'bom', NULL, NULL, product FROM bom
    UNION ALL SELECT 'plants', site, NULL, NULL FROM sites WHERE kind = 'plant'
    UNION ALL SELECT 'production', plant, NULL, product FROM production
    UNION ALL SELECT 'stock', site, NULL, item FROM stock_points JOIN sites USING (site)
        WHERE kind <> 'supplier'
    UNION ALL SELECT 'lanes', origin, destination, item FROM lanes
    UNION ALL SELECT 'markets', site, NULL, item FROM markets
    UNION ALL SELECT 'expedites', origin, destination, item FROM expedites
    UNION ALL SELECT 'supply', supplier, NULL, item FROM supply
    UNION ALL SELECT 'links', origin, destination, NULL FROM links
),
with_resources AS (
    SELECT *, NULL AS resource FROM named
    UNION ALL SELECT 'resources', plant, NULL, NULL, resource FROM resources
    UNION ALL SELECT 'routings', plant, NULL, product, resource FROM routings
    UNION ALL SELECT 'limits', site, NULL, NULL, name FROM limits
)
SELECT table_name, site, kind AS site_kind, destination, item, resource
FROM with_resources
LEFT JOIN sites USING (site)
