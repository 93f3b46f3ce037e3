-- One row per run and line: income is positive and costs are negative.
-- amount: Total over the run [money]
-- daily_amount: Average over the run's days [money per day]
WITH sums AS (
    SELECT run_id, study_id, account, line_order, sum(exact_amount) AS amount FROM postings GROUP BY ALL
),
lines AS (
    SELECT run_id, study_id, days, line_order, account, line, line_kind, first_order FROM runs CROSS JOIN statement_lines
    -- A network without links or resources has no lines for their costs.
    WHERE (account <> 'trucks' OR study_id IN (SELECT study_id FROM links))
        AND (account <> 'overtime' OR study_id IN (SELECT study_id FROM resources))
),
listed AS (
    SELECT lines.run_id, lines.study_id, days, lines.line_order, lines.account, line, line_kind, sum(amount) AS amount
    FROM lines
    LEFT JOIN sums ON sums.run_id = lines.run_id AND sums.study_id = lines.study_id
        AND sums.line_order BETWEEN first_order AND lines.line_order
    GROUP BY ALL
)
SELECT
    run_id, study_id, line_order, line, account, line_kind,
    coalesce(amount, 0)::DOUBLE AS amount, coalesce(amount, 0)::DOUBLE / days AS daily_amount
FROM listed
