-- One row per plan and figure of plan_summary on which a what-if is compared with its base.
-- position: Place of the measure in the comparison [number]
-- measure: Its column in plan_summary, or in plans for worth [text]
-- label: The measure in words [text]
-- unit: money, share or count [text]
-- amount: Its amount in this plan [the measure's unit]
SELECT run_id, study_id, unnest([
    {position: 1, measure: 'economic_contribution', label: 'Economic contribution', unit: 'money', amount: economic_contribution},
    {position: 2, measure: 'revenue', label: 'Revenue', unit: 'money', amount: revenue},
    {position: 3, measure: 'fill_rate', label: 'Demand met on time', unit: 'share', amount: fill_rate},
    {position: 4, measure: 'short_value', label: 'Sales lost or late', unit: 'money', amount: short_value},
    {position: 5, measure: 'late_orders', label: 'Late customer orders', unit: 'count', amount: late_orders},
    {position: 6, measure: 'average_stock_value', label: 'Average stock', unit: 'money', amount: average_stock_value},
    {position: 7, measure: 'purchase_value', label: 'Purchases', unit: 'money', amount: purchase_value},
    {position: 8, measure: 'purchase_value_today', label: 'Purchases today', unit: 'money', amount: purchase_value_today},
    {position: 9, measure: 'lines', label: 'Lines to release', unit: 'count', amount: lines},
    {position: 10, measure: 'lines_today', label: 'Lines to release today', unit: 'count', amount: lines_today}
], recursive := true)
FROM plan_summary
UNION ALL
SELECT run_id, study_id, 0, 'worth', 'Earnings, allowing for risk and for later use of stock', 'money', worth
FROM plans JOIN plan_overview USING (run_id)
WHERE worth IS NOT NULL
