-- One row per stock point, over the whole horizon.
SELECT
    point, item, site, opening, on_order, outgoing, closing, lowest, cover_days, value, short_value, price, same_day
FROM plan_stock_points
JOIN runs USING (run_id, study_id)
JOIN stock_terms USING (study_id, scenario, site, item)
LEFT JOIN market_terms USING (study_id, scenario, site, item)
LEFT JOIN (SELECT site, item, sum(sales_value) AS short_value FROM plan_exceptions WHERE run_id = $run GROUP BY ALL) USING (site, item)
WHERE run_id = $run
ORDER BY point
