-- One row per month and total of the income statement, or account that has postings.
SELECT account, line, line_kind, month, days, amount FROM plan_monthly_statement
WHERE run_id = $run
QUALIFY line_kind = 'total' OR bool_or(amount <> 0) OVER (PARTITION BY account)
ORDER BY line_order, month
