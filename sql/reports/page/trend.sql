-- One row per date with a nightly plan, up to this one: the last plan that was made for it.
SELECT date, stock_value, expected_stock_value, in_stock, expected_in_stock, expected_fill_rate FROM plan_trend
WHERE run_id IN $nights
ORDER BY date
