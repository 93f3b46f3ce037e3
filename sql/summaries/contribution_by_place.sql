-- One row per study, scenario, policy, site and item: the income statement's totals, as means a day.
-- Nothing is allocated: a posting stays where the ledger puts it, so the rows sum to average_statement.
-- revenue: Sales from stock and expedited sales [money per day]
-- costs: All cash costs, as a negative amount [money per day]
-- net_contribution: revenue plus costs [money per day]
-- accrual_contribution: net_contribution plus the change in the book value of stock [money per day]
-- economic_contribution: accrual_contribution less lost_sale_cost and backorder_cost [money per day]
WITH simulated AS (
    SELECT study_id, scenario, policy, sum(days) AS all_days FROM runs GROUP BY ALL
),
sums AS (
    SELECT study_id, scenario, policy, site, item, line_order, sum(exact_amount) AS amount
    FROM postings JOIN runs USING (run_id, study_id)
    GROUP BY ALL
),
totals AS (
    SELECT study_id, scenario, policy, site, item, account, sum(amount)::DOUBLE / any_value(all_days) AS daily
    FROM sums
    JOIN simulated USING (study_id, scenario, policy)
    JOIN statement_lines AS lines ON line_kind = 'total' AND sums.line_order BETWEEN first_order AND lines.line_order
    GROUP BY study_id, scenario, policy, site, item, account
)
SELECT
    study_id, scenario, policy, site, item,
    coalesce(max(daily) FILTER (account = 'revenue'), 0) AS revenue,
    coalesce(max(daily) FILTER (account = 'costs'), 0) AS costs,
    coalesce(max(daily) FILTER (account = 'net_contribution'), 0) AS net_contribution,
    coalesce(max(daily) FILTER (account = 'accrual_contribution'), 0) AS accrual_contribution,
    coalesce(max(daily) FILTER (account = 'economic_contribution'), 0) AS economic_contribution
FROM totals
GROUP BY ALL
