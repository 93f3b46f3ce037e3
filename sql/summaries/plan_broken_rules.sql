-- One row per plan and breach of an operating rule, found by replaying the plan's lines against its network.
-- It is empty under hedged and drp. Disruptions are not replayed: plan_actions shows what they cut.
-- day: Day of the breach, from 1 [day number]
-- date: Date of the breach [date]
-- rule: whole_units, minimum, multiple, closed, lane_capacity, supplier_limit, plant_hours, max_per_day, extra_shifts, stock, resource_hours, min_value, order_day or limit [text]
-- resource: The resource whose hours are exceeded, or the name of the limit [text]
-- site: Site that acts, or whose stock is not there or above a limit; blank for a limit on all sites [text]
-- item: Item; blank for a whole plant or a limit [text]
-- planned: What the plan asks for; for stock, the balance after the day's departures [units, hours, shifts, load, money or share of a day]
-- allowed: The minimum, multiple or limit that it breaks [the unit of planned]
WITH lines AS (
    SELECT run_id, study_id, scenario, method, for_day AS day, action, site, destination, item, quantity, capacity_factor
    FROM (SELECT * EXCLUDE (day) FROM plan_lines)
    JOIN plan_overview USING (run_id)
    JOIN (SELECT run_id, site, day AS for_day, capacity_factor FROM plan_calendar) USING (run_id, site, for_day)
),
-- Each site's days by the clock that its lead times run on: all days, or those on which it is open.
clocks AS (
    SELECT
        run_id, site, day,
        sum((capacity_factor > 0 OR value IS DISTINCT FROM 'working')::INTEGER) OVER (PARTITION BY run_id, site ORDER BY day) AS tick,
        min(if(receives, day, NULL)) OVER (PARTITION BY run_id, site ORDER BY day DESC) AS day_received
    FROM plan_calendar LEFT JOIN (SELECT study_id, value FROM settings WHERE name = 'lead_time_days') USING (study_id)
),
ticks AS (SELECT run_id, site, tick, min(day) AS ready_day FROM clocks GROUP BY ALL),
-- Work on open orders takes stock and capacity with the new lines, but is not held to the rules for lots.
work AS (
    SELECT
        run_id, study_id, scenario, day, site, destination, item, capacity_factor, tick,
        sum(quantity) AS quantity, sum(quantity) FILTER (action <> 'start') AS ordered
    FROM lines JOIN clocks USING (run_id, site, day)
    WHERE action IN ('buy', 'ship', 'make', 'start')
    GROUP BY ALL
),
sent AS (
    SELECT work.*, min_order, multiple, capacity, unit_cost, tick + floor(lead_days + 0.5)::INTEGER AS last_tick
    FROM work JOIN (SELECT origin AS site, * FROM lane_terms) USING (study_id, scenario, site, destination, item)
),
made AS (
    SELECT work.*, min_lot, units_per_hour, max_per_day, setup_hours, yield_rate, tick + lead_days AS last_tick
    FROM work JOIN (SELECT plant AS site, product AS item, * FROM production_terms) USING (study_id, scenario, site, item)
    WHERE destination IS NULL
),
shifts AS (SELECT run_id, day, site, quantity AS worked FROM lines WHERE action = 'extra_shift'),
plant_days AS (
    SELECT
        run_id, day, site, capacity_factor, extra_shifts, coalesce(worked, 0) AS worked,
        (shifts * capacity_factor + coalesce(worked, 0)) * hours_per_shift AS paid,
        plants.setup_hours + sum(made.setup_hours + coalesce(quantity / units_per_hour, 0)) AS hours,
        sum(quantity / max_per_day) AS day_share
    FROM made
    JOIN (SELECT plant AS site, * FROM plant_terms) AS plants USING (study_id, scenario, site)
    LEFT JOIN shifts USING (run_id, day, site)
    GROUP BY run_id, day, site, capacity_factor, extra_shifts, worked, shifts, hours_per_shift, plants.setup_hours
),
resource_days AS (
    SELECT
        run_id, day, site, resource, sum(quantity * hours_per_unit + steps.setup_hours) AS hours,
        any_value(hours_per_day * capacity_factor + overtime_hours) AS most
    FROM made
    JOIN (SELECT plant AS site, product AS item, * FROM routing_terms) AS steps USING (study_id, scenario, site, item)
    JOIN (SELECT plant AS site, * FROM resource_terms) USING (study_id, scenario, site, resource)
    WHERE capacity_factor > 0
    GROUP BY run_id, day, site, resource
),
link_days AS (
    SELECT run_id, day, site, destination, min_value, order_weekdays, sum(quantity * unit_cost) AS value, sum(ordered) AS ordered
    FROM sent JOIN (SELECT origin AS site, * FROM link_terms) USING (study_id, scenario, site, destination)
    GROUP BY ALL
),
-- What arrives on a day can leave on the next, unless the stock point has same_day.
movements (run_id, site, item, day, arrives, quantity) AS (
    SELECT run_id, site, item, 0, false, opening FROM stock_daily SEMI JOIN plan_overview USING (run_id) WHERE day = 1
    UNION ALL SELECT run_id, destination, item, arrival_day, true, quantity
    FROM shipments SEMI JOIN plan_overview USING (run_id) WHERE day = 0
    UNION ALL SELECT run_id, destination, item, day_received, true, quantity
    FROM sent JOIN (SELECT tick AS last_tick, * FROM ticks) USING (run_id, site, last_tick)
    JOIN (SELECT run_id, site AS destination, day AS ready_day, day_received FROM clocks) USING (run_id, destination, ready_day)
    WHERE day_received IS NOT NULL
    UNION ALL SELECT run_id, site, item, ready_day, true, quantity * yield_rate
    FROM made JOIN (SELECT tick AS last_tick, * FROM ticks) USING (run_id, site, last_tick)
    UNION ALL SELECT run_id, site, item, day, false, -quantity FROM sent
    UNION ALL SELECT run_id, site, item, day, false, -quantity FROM lines WHERE action IN ('expedite', 'sell')
    UNION ALL SELECT run_id, site, component, day, false, -made.quantity * recipe.quantity * (1 + scrap_rate)
    FROM made JOIN (SELECT product AS item, * FROM bom_terms) AS recipe USING (study_id, scenario, item)
),
balances AS (
    SELECT
        run_id, site, item, day + (arrives AND NOT same_day)::INTEGER AS usable_day,
        sum(sum(quantity)) OVER so_far AS balance, sum(sum(abs(quantity))) OVER so_far AS turnover, min(quantity) < 0 AS leaves
    FROM movements JOIN runs USING (run_id) JOIN stock_terms USING (study_id, scenario, site, item)
    GROUP BY run_id, site, item, usable_day
    WINDOW so_far AS (PARTITION BY run_id, site, item ORDER BY usable_day)
),
-- Solvers meet a limit to about a millionth of it.
breaches (run_id, day, rule, site, destination, item, planned, allowed) AS (
    SELECT run_id, day, 'whole_units', lines.site, destination, lines.item, quantity, 1
    FROM lines
    JOIN items USING (study_id, item)
    JOIN stock_terms AS terms
        ON (terms.study_id, terms.scenario, terms.item) = (lines.study_id, lines.scenario, lines.item)
        AND terms.site = coalesce(destination, lines.site)
    WHERE action NOT IN ('sell', 'start') AND abs(quantity - round(quantity)) > 1e-6
        AND coalesce(NOT divisible, whole_units AND method IN ('hedged', 'drp'))
    UNION ALL SELECT run_id, day, 'closed', site, destination, item, quantity, 0 FROM lines WHERE capacity_factor = 0
    UNION ALL SELECT run_id, day, 'minimum', site, destination, item, ordered, min_order
    FROM sent WHERE ordered < min_order * (1 - 1e-6)
    UNION ALL SELECT run_id, day, 'minimum', site, NULL, item, ordered, min_lot FROM made WHERE ordered < min_lot * (1 - 1e-6)
    UNION ALL SELECT run_id, day, 'multiple', site, destination, item, ordered, multiple
    FROM sent WHERE multiple > 0 AND abs(ordered / multiple - round(ordered / multiple)) > 1e-5
    UNION ALL SELECT run_id, day, 'lane_capacity', site, destination, item, quantity, capacity * capacity_factor
    FROM sent WHERE capacity_factor > 0 AND quantity > capacity * capacity_factor * (1 + 1e-6)
    UNION ALL SELECT run_id, day, 'supplier_limit', site, NULL, item, sum(quantity), any_value(max_per_day * capacity_factor) AS most
    FROM lines JOIN (SELECT supplier AS site, * FROM supply_terms) USING (study_id, scenario, site, item)
    WHERE capacity_factor > 0
    GROUP BY run_id, day, site, item HAVING sum(quantity) > most * (1 + 1e-6)
    UNION ALL SELECT run_id, day, 'plant_hours', site, NULL, NULL, hours, paid
    FROM plant_days WHERE capacity_factor > 0 AND hours > paid * (1 + 1e-6)
    UNION ALL SELECT run_id, day, 'max_per_day', site, NULL, NULL, day_share, least(capacity_factor, 1)
    FROM plant_days WHERE capacity_factor > 0 AND day_share > least(capacity_factor, 1) * (1 + 1e-6)
    UNION ALL SELECT run_id, day, 'extra_shifts', site, NULL, NULL, worked, extra_shifts
    FROM plant_days WHERE worked > extra_shifts + 1e-6 OR abs(worked - round(worked)) > 1e-6
    UNION ALL SELECT run_id, day, 'min_value', site, destination, NULL, value, min_value
    FROM link_days WHERE ordered > 0 AND value < min_value * (1 - 1e-5)
    UNION ALL SELECT run_id, day, 'order_day', site, destination, NULL, value, 0
    FROM link_days JOIN plan_overview USING (run_id) WHERE NOT contains(order_weekdays, lower(dayname(start + day - 1)))
    UNION ALL SELECT run_id, usable_day, 'stock', site, NULL, item, balance, 0
    FROM balances WHERE leaves AND balance < -1e-6 - 1e-7 * turnover
)
SELECT run_id, study_id, day, start + day - 1 AS date, rule, site, destination, item, planned, allowed::DOUBLE AS allowed, resource
FROM (
    SELECT *, NULL AS resource FROM breaches
    UNION ALL SELECT run_id, day, 'resource_hours', site, NULL, NULL, hours, most, resource
    FROM resource_days WHERE hours > most * (1 + 1e-6)
    UNION ALL SELECT
        run_id, day, 'limit', limits.site, NULL, NULL,
        sum(closing * if(measure = 'load', unit_load, unit_value)) AS held, maximum, limits.name
    FROM (SELECT run_id, study_id, scenario FROM plan_overview)
    JOIN limit_terms AS limits USING (study_id, scenario)
    JOIN (FROM stock_daily JOIN runs USING (run_id) JOIN stock_terms USING (study_id, scenario, site, item)) AS points USING (run_id)
    WHERE coalesce(limits.site = points.site, true)
    GROUP BY run_id, day, limits.name, limits.site, maximum HAVING held > maximum * (1 + 1e-6) + 1e-6
)
JOIN plan_overview USING (run_id)
