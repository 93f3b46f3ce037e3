-- One row per line of the income statement.
SELECT line, line_kind, amount, daily_amount FROM income_statement WHERE run_id = $run ORDER BY line_order
