-- One row per run and day.
-- net_contribution: The day's income less costs, on a cash basis [money]
-- economic_contribution: That, plus the change in stock, less lost_sale_cost and backorder_cost [money]
WITH sums AS (
    SELECT
        run_id, study_id, day,
        sum(exact_amount) FILTER (
            line_order <= (SELECT line_order FROM statement_lines WHERE account = 'net_contribution')
        ) AS net,
        sum(exact_amount) FILTER (
            line_order <= (SELECT line_order FROM statement_lines WHERE account = 'economic_contribution')
        ) AS economic
    FROM postings
    GROUP BY run_id, study_id, day
),
every_day AS (
    SELECT run_id, study_id, scenario, policy, unnest(generate_series(1, days))::INTEGER AS day FROM runs
)
SELECT
    run_id, study_id, scenario, policy, day,
    coalesce(net, 0)::DOUBLE AS net_contribution, coalesce(economic, 0)::DOUBLE AS economic_contribution
FROM every_day
LEFT JOIN sums USING (run_id, study_id, day)
