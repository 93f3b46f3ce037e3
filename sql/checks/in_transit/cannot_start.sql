-- An order that has not started needs a way to be made or sent. A supplier's stock and hours are not planned.
SELECT
    t.line,
    ['started', 'origin', 'destination', 'item'] AS columns,
    if(
        t.origin = t.destination,
        format('the work order has not started, and `production` has no row for ''{}'' at ''{}''', t.item, t.origin),
        format('the transfer has not started, and no lane takes ''{}'' from ''{}'' to ''{}''', t.item, t.origin, t.destination)
    ) AS problem,
    'Add that row, or write yes if the order is under way.' AS remedy
FROM in_transit t
JOIN sites s ON s.site = t.origin
ANTI JOIN production p ON p.plant = t.origin AND p.plant = t.destination AND p.product = t.item
ANTI JOIN lanes l ON l.origin = t.origin AND l.destination = t.destination AND l.item = t.item
WHERE NOT t.started AND s.kind <> 'supplier' AND t.destination IS NOT NULL AND t.item IS NOT NULL
