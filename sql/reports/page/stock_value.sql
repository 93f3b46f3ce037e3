-- One row per date, site and kind of item.
SELECT date, ends_month, site, item_kind, value FROM plan_stock_value WHERE run_id = $run ORDER BY date, site, item_kind
