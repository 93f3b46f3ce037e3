-- One row per line of the income statement. A total sums the accounts from first_order up to its own line_order.
-- line_order: Place of the line in the statement [number]
-- account: Short name of the line, as in the ledger [text]
-- line: The line's label [text]
-- line_kind: account, total, or memo for an account that enters no total [text]
-- first_order: line_order of the first account that the line sums [number]
SELECT line_order, account, line, line_kind, coalesce(first_order, line_order) AS first_order
FROM (VALUES
    (10, 'sales', 'Sales from stock', 'account', NULL),
    (20, 'expedited_sales', 'Expedited sales', 'account', NULL),
    (30, 'revenue', 'Revenue', 'total', 0),
    (40, 'delivery', 'Delivery', 'account', NULL),
    (50, 'expediting', 'Expediting', 'account', NULL),
    (60, 'material_supply', 'Supply of materials', 'account', NULL),
    (70, 'product_supply', 'Supply of products', 'account', NULL),
    (80, 'ordering', 'Order costs', 'account', NULL),
    (85, 'trucks', 'Trucks', 'account', NULL),
    (90, 'production', 'Production', 'account', NULL),
    (100, 'setup', 'Setups', 'account', NULL),
    (110, 'idle', 'Idle time', 'account', NULL),
    (120, 'extra_shifts', 'Extra shifts', 'account', NULL),
    (125, 'overtime', 'Overtime', 'account', NULL),
    (130, 'material_holding', 'Holding materials', 'account', NULL),
    (140, 'plant_holding', 'Holding products at plants', 'account', NULL),
    (150, 'warehouse_holding', 'Holding products at warehouses', 'account', NULL),
    (160, 'material_transit', 'Materials in transit', 'account', NULL),
    (170, 'product_transit', 'Products in transit', 'account', NULL),
    (290, 'costs', 'Total costs', 'total', 40),
    (300, 'net_contribution', 'Net contribution', 'total', 0),
    (310, 'stock_change', 'Change in stock on hand', 'account', NULL),
    (320, 'transit_change', 'Change in stock in transit and in process', 'account', NULL),
    (400, 'accrual_contribution', 'Accrual contribution', 'total', 0),
    (410, 'lost_sales', 'Goodwill of lost sales', 'account', NULL),
    (420, 'backorders', 'Backorders', 'account', NULL),
    (500, 'economic_contribution', 'Economic contribution', 'total', 0),
    (510, 'shortage_penalty', 'Shortage penalties (memo)', 'memo', NULL),
    (520, 'overstock_penalty', 'Overstock penalties (memo)', 'memo', NULL)
) AS lines (line_order, account, line, line_kind, first_order)
