-- Each kind of disruption has its own filters.
SELECT
    line,
    ['destination'] AS columns,
    format('''{}'' cannot filter a {}, which hits no lane', destination, kind) AS problem,
    'Leave it blank, and name the place under site.' AS remedy
FROM disruptions
WHERE destination IS NOT NULL AND kind NOT IN ('lane_closure', 'lane_delay')
UNION ALL
SELECT
    line,
    ['item'],
    format('''{}'' cannot filter a {}, which hits every item', item, kind),
    'Leave it blank, or use lane_closure or stock_loss.'
FROM disruptions
WHERE item IS NOT NULL AND kind IN ('warehouse_outage', 'resource_outage')
UNION ALL
SELECT
    line,
    ['resource'],
    format('''{}'' cannot filter a {}', resource, kind),
    'Leave it blank, or use resource_outage.'
FROM disruptions
WHERE resource IS NOT NULL AND kind <> 'resource_outage'
