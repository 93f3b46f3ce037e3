-- One row per stock point, over the whole horizon. Those with exceptions come first, and then the busiest.
WITH short AS (
    SELECT site, item, sum(sales_value) AS sales_value, sum(days_short) AS days_short
    FROM plan_exceptions WHERE study_id = $study GROUP BY site, item
)
SELECT item, site, sum(opening) FILTER (day = 1) AS opening, sum(incoming) AS incoming,
    sum(outgoing) AS outgoing, arg_max(closing, day) AS closing, min(closing) AS lowest, avg(target) AS target
FROM plan_stock LEFT JOIN short USING (site, item)
WHERE study_id = $study
GROUP BY item, site
ORDER BY max(sales_value) DESC NULLS LAST, max(days_short) DESC NULLS LAST, round(sum(outgoing), 3) DESC, item, site
