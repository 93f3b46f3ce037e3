-- One row per stock point at which this morning differs from the earlier plan, the dearest difference first.
SELECT
    item, site, expected_demand, actual_demand, expected_stock, actual_stock, expected_on_order, actual_on_order,
    on_order_gap_value, stock_gap_value + on_order_gap_value AS gap_value
FROM plan_against_actual
WHERE run_id = $run AND greatest(
    abs(actual_stock - expected_stock), abs(actual_on_order - expected_on_order), abs(actual_demand - expected_demand)
) > 0.005
ORDER BY abs(gap_value) DESC, item, site
