-- One row per plan, calendar month and line of the income statement: income is positive and costs are negative.
-- month: First date of the month [date]
-- days: Days of the month that the plan covers [days]
-- amount: Total over those days [money]
WITH days AS (SELECT run_id, study_id, start, unnest(generate_series(1, days))::INTEGER AS day FROM plan_overview),
dated AS (SELECT run_id, study_id, day, date_trunc('month', start + day - 1)::DATE AS month FROM days),
sums AS (
    SELECT run_id, month, line_order AS posted_order, sum(exact_amount) AS amount
    FROM postings JOIN dated USING (run_id, day) GROUP BY ALL
),
months AS (SELECT run_id, study_id, month, count(*) AS days FROM dated GROUP BY ALL)
SELECT months.run_id, study_id, months.month, days, line_order, line, account, line_kind, coalesce(sum(amount), 0)::DOUBLE AS amount
FROM months
CROSS JOIN statement_lines
LEFT JOIN sums ON sums.run_id = months.run_id AND sums.month = months.month AND posted_order BETWEEN first_order AND line_order
GROUP BY ALL
