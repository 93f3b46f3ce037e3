-- One row per plan and matter that needs a decision, the dearest first.
-- kind: late_order, shortage, message (about an open order) or overload [text]
-- what: The matter in words [text]
-- why: Its cause in words [text]
-- date: Date from which it matters [date]
-- value: Sales that are late, lost or held back by a full plant, the worth of a message, or the cost of extra hours [money]
WITH late AS (
    SELECT *, 'Order' || coalesce(' ' || "order", '') || coalesce(' for ' || customer, '') AS named
    FROM plan_orders JOIN (SELECT run_id, last_date FROM plan_overview) USING (run_id)
    WHERE due < coalesce(promised, last_date + 1)
),
-- A market has one row, with its dearest cause. Where only customer orders can wait, their own rows already tell of the backlog.
short AS (
    SELECT
        run_id, study_id, kind, site, item, min(first_date) AS first_date, sum(days_short) AS days_short, sum(value) AS value,
        first(reason ORDER BY value DESC, reason) AS reason
    FROM plan_exceptions JOIN runs USING (run_id, study_id) JOIN market_terms USING (study_id, scenario, site, item)
    WHERE kind = 'lost' OR (kind = 'backlog' AND (backorder_cost IS NOT NULL OR backlog > 0))
    GROUP BY ALL
),
held_back AS (
    SELECT
        run_id, study_id, cause_site AS site, cause_resource AS resource, min(first_date) AS date, sum(sales_value) AS value,
        count(DISTINCT (plan_exceptions.site, item)) AS markets
    FROM plan_exceptions WHERE cause IN ('plant_full', 'resource_full') AND kind <> 'under_target'
    GROUP BY ALL
),
overtime AS (
    SELECT
        run_id, study_id, plant AS site, resource, min(date) AS date, sum(extra_cost) AS value,
        sum(extra_hours) AS hours, count(*) AS days
    FROM plan_load WHERE extra_hours > 1e-6
    GROUP BY ALL
),
matters AS (
    SELECT
        run_id, study_id, 'late_order' AS kind,
        named || coalesce(format(' is {} day{} late', days_late, if(days_late = 1, '', 's')), ' is not complete within the plan') AS what,
        reason AS why, site, item, due AS date, value, order_id
    FROM late
    UNION ALL BY NAME
    SELECT
        run_id, study_id, 'shortage' AS kind,
        format('Sales are {} on {} day{}', if(short.kind = 'lost', 'lost', 'late'), days_short, if(days_short = 1, '', 's')) AS what,
        reason AS why, site, item, first_date AS date, value
    FROM short
    UNION ALL BY NAME
    SELECT
        run_id, study_id, 'message' AS kind,
        if(message = 'overdue', 'Chase or close', upper(message[1]) || message[2:]) || ' '
            || coalesce("order", 'the order from ' || origin) || coalesce(strftime(new_date, ' to %-d %b'), '') AS what,
        reason AS why, site, item, least(date, new_date) AS date, value, supply_id
    FROM plan_messages
    UNION ALL BY NAME
    SELECT
        run_id, study_id, 'overload' AS kind, concat_ws(' at ', resource, site) || ' is full' AS what,
        format('It holds back sales in {} market{}', markets, if(markets = 1, '', 's')) AS why, site, date, value, resource
    FROM held_back
    UNION ALL BY NAME
    SELECT
        run_id, study_id, 'overload' AS kind, concat_ws(' at ', resource, site) || ' needs extra hours' AS what,
        format('The plan counts on {:.1f} hours over {} day{}', hours, days, if(days = 1, '', 's')) AS why, site, date, value, resource
    FROM overtime
)
FROM matters ORDER BY run_id, value DESC, date, what, site, item, why, order_id, supply_id
