-- One row per reason that stands behind several exceptions, the dearest first.
SELECT min(first_date) AS first_date, count(*) AS exceptions, sum(sales_value) AS sales_value, reason
FROM plan_exceptions
WHERE study_id = $study
GROUP BY reason HAVING count(*) > 1
ORDER BY round(sum(sales_value), 2) DESC NULLS LAST, exceptions DESC, reason
