-- One row: the exceptions in sum, with the first shortage of demand and the cause that costs most sales.
-- Quantities add up only where all have one unit, and are blank otherwise.
WITH listed AS (
    SELECT *, kind <> 'under_target' AS of_demand, sum(sales_value) OVER (PARTITION BY reason) AS reason_value
    FROM plan_exceptions JOIN (SELECT study_id, item, unit FROM items) USING (study_id, item) WHERE study_id = $study
)
SELECT
    count(*) AS exceptions,
    count(DISTINCT (site, item)) FILTER (of_demand) AS markets,
    count(DISTINCT (site, item)) FILTER (NOT of_demand) AS stock_points,
    bool_or(kind = 'lost') AS lost,
    bool_or(kind = 'backlog') AS late,
    any_value(unit) FILTER (of_demand) AS unit,
    CASE WHEN count(DISTINCT coalesce(unit, '')) FILTER (of_demand) = 1 THEN sum(quantity) FILTER (of_demand) END AS quantity,
    sum(sales_value) AS sales_value,
    first({item: item, site: site, date: first_date} ORDER BY first_date, sales_value DESC, site, item)
        FILTER (of_demand) AS earliest,
    count(DISTINCT reason) FILTER (of_demand) AS reasons,
    first(reason ORDER BY reason_value DESC, first_date, reason) FILTER (of_demand) AS main_reason
FROM listed
