-- One row per plan and way on which it orders, or market in which it runs short, over the whole horizon.
-- action: buy, make, ship or expedite; or short, for demand that is lost or late [text]
-- site: Site that acts, or that runs short [text]
-- today: Quantity to release today [units]
-- quantity: Quantity over the whole horizon [units]
-- value: The lines' value, or the sales that are short [money]
SELECT
    run_id, study_id, action, site, destination, item,
    sum(if(day = 1, quantity, 0)) AS today, sum(quantity) AS quantity, sum(value) AS value
FROM plan_order_lines
GROUP BY ALL
UNION ALL
SELECT run_id, study_id, 'short', site, NULL, item, 0, sum(quantity), sum(sales_value)
FROM plan_exceptions
WHERE kind <> 'under_target'
GROUP BY run_id, study_id, site, item
