-- A disruption that hits nothing would make its scenario look harmless.
WITH aims (kind, table_name, site_kind, noun) AS (
    VALUES
        ('stock_loss', 'stock', NULL, 'stock point'),
        ('demand_surge', 'markets', NULL, 'market'),
        ('supplier_outage', 'lanes', 'supplier', 'supplier that sends anything'),
        ('supplier_outage', 'expedites', 'supplier', 'supplier that sends anything'),
        ('plant_outage', 'production', 'plant', 'plant that makes anything'),
        ('resource_outage', 'resources', 'plant', 'resource'),
        ('warehouse_outage', 'sites', 'warehouse', 'warehouse'),
        ('lane_closure', 'lanes', NULL, 'lane'),
        ('lane_delay', 'lanes', NULL, 'lane')
),
hit AS (
    SELECT d.line
    FROM disruptions d
    JOIN aims a USING (kind)
    SEMI JOIN targets t
        ON t.table_name = a.table_name
        AND coalesce(t.site_kind = a.site_kind, true)
        AND coalesce(t.site_kind = d.site_kind, true)
        AND coalesce(t.site = d.site, true)
        AND coalesce(t.item = d.item, true)
        AND coalesce(t.destination = d.destination, true)
        AND coalesce(t.resource = d.resource, true)
)
SELECT DISTINCT
    d.line,
    [if(d.site IS NULL, 'kind', 'site'), 'site_kind', 'site', 'item', 'destination'] AS columns,
    format('this {} fits no {}', d.kind, a.noun)
        || coalesce(' (' || nullif(concat_ws(', ', d.site_kind, d.site, d.destination, d.item, d.resource), '') || ')', '')
        AS problem,
    'Correct its filters; a blank one fits everything.' AS remedy
FROM disruptions d
JOIN aims a USING (kind)
WHERE d.line NOT IN (SELECT line FROM hit)
