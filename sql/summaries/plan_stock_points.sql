-- One row per plan and stock point, over the whole horizon.
-- point: Place of the stock point in its plan, by item and site, from 0 [number]
-- opening: Stock this morning [units]
-- on_order: Open orders that are on their way here, or in process [units]
-- incoming: Received and produced over the horizon [units]
-- outgoing: All that leaves over the horizon [units]
-- closing: Stock at the end of the horizon [units]
-- lowest: Lowest closing stock of any day [units]
-- target: Mean of the daily targets [units]
-- highest_target: Highest of the daily targets [units]
-- cover_days: Days that this morning's stock lasts at the mean use; blank where nothing leaves [days]
-- value: This morning's stock at its book value [money]
-- average_value: Mean closing stock at its book value [money]
WITH sums AS (
    SELECT
        run_id, site, item, sum(opening) FILTER (day = 1) AS opening, sum(received + produced) AS incoming,
        sum(consumed + shipped + expedited + sold + destroyed) AS outgoing, sum(closing) FILTER (day = days) AS closing,
        min(closing) AS lowest, avg(closing) AS average, avg(target) AS target, max(target) AS highest_target
    FROM stock_daily JOIN plan_overview USING (run_id)
    GROUP BY ALL
),
ordered AS (SELECT run_id, site, item, sum(good) AS on_order FROM plan_open_orders GROUP BY ALL)
SELECT
    run_id, study_id, row_number() OVER (PARTITION BY run_id ORDER BY item, site) - 1 AS point, site, item,
    opening, coalesce(on_order, 0) AS on_order, incoming, outgoing, closing, lowest, target, highest_target,
    CASE WHEN outgoing > 1e-6 THEN opening * days / outgoing END AS cover_days,
    unit_value, opening * unit_value AS value, average * unit_value AS average_value
FROM sums
JOIN runs USING (run_id)
JOIN stock_terms USING (study_id, scenario, site, item)
LEFT JOIN ordered USING (run_id, site, item)
