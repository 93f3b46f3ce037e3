-- One row per posting of the ledger or the adjustments, with its place in the income statement.
-- line_order: Place of the account in the statement; one that statement_lines does not list is the last cost [number]
-- exact_amount: The amount as a decimal, whose sums do not depend on the order of adding [money]
WITH everything AS (
    SELECT run_id, study_id, day, account, site, item, amount FROM ledger
    UNION ALL
    SELECT run_id, study_id, day, account, site, item, amount FROM adjustments
)
SELECT
    run_id, study_id, day, account, coalesce(line_order, 280) AS line_order, site, item, amount,
    amount::DECIMAL(38, 8) AS exact_amount
FROM everything
LEFT JOIN statement_lines USING (account)
