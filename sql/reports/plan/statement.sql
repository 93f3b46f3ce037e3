-- One row per total of the income statement, and per account that has postings.
SELECT line, account, line_kind, amount, daily_amount FROM income_statement
WHERE run_id = $run AND (amount <> 0 OR line_kind = 'total')
ORDER BY line_order
