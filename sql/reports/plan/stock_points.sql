-- One row per stock point, over the whole horizon. Those with exceptions come first, and then the busiest.
-- opening: Stock this morning [units]
-- incoming: Received and produced over the horizon [units]
-- outgoing: All that leaves over the horizon [units]
-- closing: Stock at the end of the horizon [units]
-- lowest: Lowest closing stock of any day [units]
-- target: Mean of the daily targets [units]
WITH points AS (
    SELECT site, item, sum(opening) FILTER (day = 1) AS opening, sum(received + produced) AS incoming,
        arg_max(closing, day) AS closing, min(closing) AS lowest, avg(target) AS target
    FROM stock_daily WHERE run_id = $run GROUP BY site, item
),
short AS (
    SELECT site, item, sum(sales_value) AS sales_value, sum(value) AS value
    FROM plan_exceptions WHERE study_id = $study GROUP BY site, item
)
SELECT site, item, description, unit, opening, incoming, round(opening + incoming - closing, 6) AS outgoing, closing, lowest, target
FROM points LEFT JOIN short USING (site, item) JOIN items USING (item)
WHERE study_id = $study
ORDER BY sales_value DESC NULLS LAST, value DESC NULLS LAST, round(outgoing, 3) DESC, item, site
