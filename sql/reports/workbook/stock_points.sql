-- One row per stock point, over the whole horizon. Those with exceptions come first, and then the busiest.
WITH short AS (
    SELECT site, item, sum(sales_value) AS sales_value, sum(value) AS short_value
    FROM plan_exceptions WHERE run_id = $run GROUP BY site, item
)
SELECT site, item, description, unit, opening, incoming, round(outgoing, 6) AS outgoing, closing, lowest, target
FROM plan_stock_points LEFT JOIN short USING (site, item) JOIN items USING (study_id, item)
WHERE run_id = $run
ORDER BY sales_value DESC NULLS LAST, short_value DESC NULLS LAST, round(outgoing, 3) DESC, item, site
