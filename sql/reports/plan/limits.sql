-- One row per limit or opening stock that was tried, the most valuable first.
SELECT kind = 'on_hand' AS of_stock, change, item, given, unit_value, marginal_value FROM plan_limits
WHERE study_id = $study
ORDER BY marginal_value DESC, change
