-- One row per run, day, market and cause. A day's causes sum to its lost sales.
-- The causes are tried in order, and each takes as many of the lost units as it can account for.
-- cause: closed, held_back, destroyed, late, demand, opening_stock, source_empty or too_little [text]
-- lost: Demand that went away unmet, put down to this cause [units]
-- lost_revenue: What those units would have sold for; no part of the books [money]
WITH ways (study_id, scenario, site, item, lead_days) AS (
    SELECT study_id, scenario, destination, item, lead_days FROM lane_terms
    UNION ALL
    SELECT study_id, scenario, plant, product, lead_days FROM production_terms
),
quickest AS (
    SELECT study_id, scenario, site, item, round(min(lead_days))::INTEGER AS lead_days FROM ways GROUP BY ALL
),
-- `reach` is how many days ahead a replenishment has to start, to be there for the day's customers.
-- Each step carries study_id, and this one is not materialised, so that a query for one study reads no other.
losses AS NOT MATERIALIZED (
    SELECT
        run_id, study_id, scenario, days, day, site, item, lost, price, demand - forecast AS surprise, same_day,
        coalesce(lead_days + 1 - same_day::INTEGER, days) AS reach,
        lower(dayname(start + (day - 1)::INTEGER)) AS weekday
    FROM sales_daily
    JOIN (SELECT run_id, study_id, scenario, days FROM runs) USING (run_id)
    JOIN (SELECT study_id, start FROM studies) USING (study_id)
    JOIN market_terms USING (study_id, scenario, site, item)
    JOIN stock_terms USING (study_id, scenario, site, item)
    LEFT JOIN quickest USING (study_id, scenario, site, item)
    WHERE lost > 0
),
-- What befell each market with a loss since it was too late to respond.
history AS (
    SELECT
        run_id, study_id, day, site, item, closing, received + produced AS came_in,
        sum(destroyed) OVER since AS destroyed,
        sum(stock_daily.sold - forecast) OVER since - (stock_daily.sold - forecast) AS sold_ahead
    FROM stock_daily
    JOIN sales_daily USING (run_id, day, site, item)
    JOIN (SELECT DISTINCT run_id, study_id, site, item, reach FROM losses) USING (run_id, site, item)
    WINDOW since AS (PARTITION BY study_id, run_id, site, item ORDER BY day ROWS reach PRECEDING)
),
overdue AS (
    SELECT run_id, study_id, losses.day, site, item, sum(quantity) AS overdue
    FROM losses JOIN shipments USING (run_id, item)
    WHERE destination = site AND arrival_day > due_day
        AND losses.day + same_day::INTEGER BETWEEN due_day + 1 AND arrival_day
    GROUP BY ALL
),
calendar_days AS (
    SELECT
        run_id, study_id, losses.day, site, item,
        first(capacity_factor ORDER BY calendar.day NULLS LAST) AS capacity_factor
    FROM losses JOIN calendar USING (study_id, site)
    WHERE calendar.day = losses.day OR calendar.weekday = losses.weekday
    GROUP BY ALL
),
shut AS (
    SELECT run_id, study_id, day, site, item, true AS shut FROM calendar_days WHERE capacity_factor = 0
    UNION
    SELECT run_id, study_id, day, site, losses.item, true
    FROM losses JOIN disruption_log AS log USING (run_id, site)
    WHERE kind = 'warehouse_outage' AND day BETWEEN first_day AND last_day AND coalesce(log.item = losses.item, true)
),
-- Each lane's origin on the last day on which it could have helped. A supplier has no stock to run out of.
last_chances AS (
    SELECT
        run_id, study_id, scenario, day AS lost_day, site AS market_site, item, origin AS site,
        day - round(lead_days)::INTEGER - 1 + same_day::INTEGER AS day
    FROM losses JOIN lane_terms USING (study_id, scenario, item)
    WHERE destination = losses.site
),
sources AS (
    SELECT
        run_id, study_id, lost_day AS day, market_site AS site, item,
        bool_and(coalesce(closing - (received + produced) * (NOT same_day)::INTEGER < 1e-6, false)) AS all_empty
    FROM last_chances
    LEFT JOIN stock_terms USING (study_id, scenario, site, item)
    LEFT JOIN stock_daily USING (run_id, day, site, item)
    WHERE last_chances.day >= 1
    GROUP BY ALL
),
claims AS (
    SELECT
        run_id, study_id, day, site, item, lost, price,
        [
            CASE WHEN shut THEN 'closed' ELSE 'held_back' END, 'destroyed', 'late', 'demand',
            CASE WHEN day <= reach THEN 'opening_stock' WHEN all_empty THEN 'source_empty' ELSE 'too_little' END
        ] AS causes,
        greatest(closing - came_in * (NOT same_day)::INTEGER, 0) AS up_to_held,
        up_to_held + destroyed AS up_to_destroyed,
        up_to_destroyed + coalesce(overdue, 0) AS up_to_late,
        up_to_late + greatest(sold_ahead + surprise, 0) AS up_to_demand
    FROM losses
    JOIN history USING (run_id, study_id, day, site, item)
    LEFT JOIN overdue USING (run_id, study_id, day, site, item)
    LEFT JOIN shut USING (run_id, study_id, day, site, item)
    LEFT JOIN sources USING (run_id, study_id, day, site, item)
),
shares AS (
    SELECT
        run_id, study_id, day, site, item, price, unnest(causes) AS cause,
        least(unnest([up_to_held, up_to_destroyed, up_to_late, up_to_demand, lost]), lost)
            - least(unnest([0, up_to_held, up_to_destroyed, up_to_late, up_to_demand]), lost) AS lost
    FROM claims
)
SELECT run_id, study_id, day, site, item, cause, lost, lost * price AS lost_revenue FROM shares WHERE lost > 0
