-- One row per market that the previous plan expected to run short within this horizon, and this plan does not.
SELECT item, site, min(first_date) AS first_date, max(last_date) AS last_date
FROM plan_exceptions
ANTI JOIN (SELECT site, item FROM shortfalls WHERE run_id = $run AND kind <> 'under_target') USING (site, item)
WHERE study_id = $previous AND kind <> 'under_target' AND last_date >= $first AND first_date <= $last
GROUP BY item, site ORDER BY sum(sales_value) DESC, item, site
