-- One row per day that the demand table lists, with the start of the week or month that it was spread from.
SELECT day, min(period_start) AS period_start FROM demand GROUP BY day ORDER BY day
