-- One row per run and line, laid out as Table 1 of Xu, Smith and Bearzotti, where expenses are positive.
-- A bridge, in which costs are negative, then leads from the paper's net to net_contribution.
-- line_kind: total, account, or bridge [text]
WITH layout (line_order, line, line_kind, sign, accounts) AS (VALUES
    (10, 'Gross profit contribution', 'total', 1, ['sales', 'delivery']),
    (20, 'Product sold at warehouses', 'account', 1, ['sales', 'delivery']),
    (30, 'Plant expenses', 'total', -1,
        ['plant_holding', 'product_transit', 'material_holding', 'material_transit', 'material_supply', 'idle', 'setup']),
    (40, 'Finished product inventory costs', 'account', -1, ['plant_holding']),
    (50, 'Finished product in transit costs', 'account', -1, ['product_transit']),
    (60, 'Raw material inventory costs', 'account', -1, ['material_holding']),
    (70, 'Raw material in transit costs', 'account', -1, ['material_transit']),
    (80, 'Raw material shipping costs', 'account', -1, ['material_supply']),
    (90, 'Idle costs', 'account', -1, ['idle']),
    (100, 'Setup costs', 'account', -1, ['setup']),
    (110, 'Net profit contribution', 'total', 1,
        ['sales', 'delivery',
        'plant_holding', 'product_transit', 'material_holding', 'material_transit', 'material_supply', 'idle', 'setup']),
    (120, 'Expedited sales, less expediting', 'bridge', 1, ['expedited_sales', 'expediting']),
    (130, 'Supply to warehouses', 'bridge', 1, ['product_supply']),
    (140, 'Warehouse holding', 'bridge', 1, ['warehouse_holding']),
    (160, 'Net contribution', 'total', 1, ['net_contribution'])
),
placed AS (
    SELECT line_order, line, line_kind, sign, unnest(accounts) AS account FROM layout
),
-- The bridge's last step is whatever the lines above it leave out.
everywhere AS (
    SELECT line_order, line, line_kind, sign, account FROM placed
    UNION ALL
    SELECT 150, 'Production, orders and extra shifts', 'bridge', CASE line_order WHEN 160 THEN 1 ELSE -1 END, account
    FROM placed WHERE line_order >= 110
)
SELECT
    run_id, study_id, everywhere.line_order, everywhere.line, everywhere.line_kind,
    sum(sign * amount::DECIMAL(38, 8))::DOUBLE AS amount,
    sum(sign * amount::DECIMAL(38, 8))::DOUBLE / any_value(days) AS daily_amount
FROM income_statement
JOIN everywhere USING (account)
JOIN runs USING (run_id, study_id)
GROUP BY ALL
