"""What must hold in every stored run, each as a query for the rows that break it.

The queries read the input tables and the recorded movements. They suit studies without `changes`.
"""

HELPERS = """
CREATE TEMP MACRO differ(a, b) AS abs(coalesce(a, 0) - coalesce(b, 0)) > 1e-4;
CREATE TEMP MACRO above(a, b) AS a > b + 1e-4;

CREATE TEMP TABLE site_days AS
WITH days AS (
    SELECT run_id, study_id, unnest(generate_series(1, runs.days)) AS day, studies.start
    FROM runs JOIN studies USING (study_id)
)
SELECT run_id, d.study_id, d.day, s.site, coalesce(single.capacity_factor, weekly.capacity_factor, 1) AS open
FROM days d
JOIN sites s USING (study_id)
LEFT JOIN calendar single ON (single.study_id, single.site, single.day) = (d.study_id, s.site, d.day)
LEFT JOIN calendar weekly ON (weekly.study_id, weekly.site) = (d.study_id, s.site)
    AND weekly.weekday = lower(dayname(d.start + (d.day - 1)::INTEGER));

CREATE TEMP TABLE struck AS
SELECT run_id, kind, site, destination, item, resource, severity,
    unnest(generate_series(first_day, last_day)) AS day
FROM disruption_log;

CREATE TEMP TABLE sent AS
SELECT * FROM shipments
JOIN (SELECT run_id, study_id, origin: site, day, open FROM site_days) USING (run_id, origin, day);

CREATE TEMP TABLE statement AS FROM income_statement;

CREATE TEMP TABLE done AS
SELECT run_id, day, action: if(expedited, 'expedite', 'ship'), site: origin, destination, item, quantity
FROM sent
UNION ALL SELECT run_id, day, 'make', plant, '', product, quantity FROM production_daily
UNION ALL SELECT run_id, day, 'sell', site, '', item, sold FROM sales_daily;

CREATE TEMP TABLE off_plan AS
SELECT run_id, day, action, site, destination, item, planned.quantity AS planned, done.quantity AS done
FROM done
FULL JOIN (
    SELECT run_id, day: for_day, action: replace(action, 'buy', 'ship'), site, item, quantity,
        destination: coalesce(destination, '')
    FROM plan_lines WHERE action <> 'extra_shift'
) planned USING (run_id, day, action, site, destination, item)
WHERE abs(coalesce(planned.quantity, 0) - coalesce(done.quantity, 0)) > 1e-3;
"""


def _agrees(table, column, source):
    return f"""SELECT run_id, day, site, item, {column}, units FROM {table}
        FULL JOIN (
            SELECT run_id, day, site, item, units: sum(units)
            FROM ({source}) t (run_id, day, site, item, units) GROUP BY ALL
        ) USING (run_id, day, site, item)
        JOIN runs USING (run_id) WHERE day BETWEEN 1 AND days AND differ({column}, units)"""


_MOVED = "SELECT run_id, {}, item, quantity FROM shipments WHERE {}"
_FROM_STOCK = "origin NOT IN (SELECT site FROM sites WHERE kind = 'supplier')"

LAWS = {
    "stock is conserved": """FROM stock_daily
        WHERE differ(
            closing, opening + received + produced - consumed - shipped - expedited - sold - destroyed
        )""",
    "stock carries over": """FROM stock_daily
        QUALIFY opening <> lag(closing) OVER (PARTITION BY run_id, site, item ORDER BY day)""",
    "nothing is negative": """SELECT run_id, day FROM stock_daily
        WHERE least(opening, received, produced, consumed, shipped, expedited, sold, destroyed, closing) < 0
        UNION ALL SELECT run_id, day FROM sales_daily WHERE least(demand, sold, expedited, lost, backlog) < 0
        UNION ALL SELECT run_id, day FROM shipments WHERE quantity <= 0 OR arrival_day < day""",
    "only opening stock leaves": """FROM stock_daily JOIN runs USING (run_id)
        LEFT JOIN stock USING (study_id, site, item)
        WHERE same_day IS NOT true AND above(consumed + shipped + expedited + sold + destroyed, opening)""",
    "demand is accounted for": """SELECT d.* FROM sales_daily d JOIN runs USING (run_id)
        JOIN markets m USING (study_id, site, item)
        QUALIFY differ(
            demand + lag(d.backlog, 1, m.backlog) OVER (PARTITION BY run_id, site, item ORDER BY day),
            sold + expedited + lost + d.backlog
        ) OR if(backorder_cost IS NULL, d.backlog, lost) > 0""",
    "sales leave the stock": _agrees(
        "stock_daily", "sold", "SELECT run_id, day, site, item, sold FROM sales_daily"
    ),
    "shipments arrive": _agrees(
        "stock_daily", "received", _MOVED.format("arrival_day, destination", "NOT expedited")
    ),
    "shipments leave": _agrees(
        "stock_daily", "shipped", _MOVED.format("day, origin", f"NOT expedited AND {_FROM_STOCK}")
    ),
    "expedites leave": _agrees(
        "stock_daily", "expedited", _MOVED.format("day, origin", f"expedited AND {_FROM_STOCK}")
    ),
    "expedites reach customers": _agrees(
        "sales_daily", "expedited", _MOVED.format("day, destination", "expedited")
    ),
    "output takes its days": _agrees(
        "stock_daily",
        "produced",
        """SELECT run_id, day + lead_days, plant, product, quantity * yield_rate
        FROM production_daily JOIN runs USING (run_id) JOIN production USING (study_id, plant, product)""",
    ),
    "recipes are consumed": _agrees(
        "stock_daily",
        "consumed",
        """SELECT run_id, day, plant, component, made.quantity * bom.quantity * (1 + scrap_rate)
        FROM production_daily made JOIN runs USING (run_id) JOIN bom USING (study_id, product)""",
    ),
    "plants keep to their hours": """WITH work AS (
            SELECT run_id, day, plant, busy: sum(coalesce(quantity / units_per_hour, 0)),
                share: sum(quantity / max_per_day),
                setups: sum(setup_hours * (quantity > 0)::INTEGER), makes: max(quantity) > 0
            FROM production_daily JOIN runs USING (run_id) JOIN production USING (study_id, plant, product)
            GROUP BY ALL
        ), outage AS (
            SELECT run_id, day, plant: site, up: product(1 - severity) FROM struck WHERE kind = 'plant_outage'
            GROUP BY ALL
        )
        SELECT d.*, open, up, worked: busy + setups + p.setup_hours * makes::INTEGER
        FROM plant_daily d JOIN work USING (run_id, day, plant) LEFT JOIN outage USING (run_id, day, plant)
        JOIN (SELECT plant: site, * FROM site_days) USING (run_id, day, plant)
        JOIN plants p USING (study_id, plant)
        WHERE running <> makes OR differ(busy_hours + d.setup_hours, worked)
            OR d.extra_shifts > p.extra_shifts
            OR differ(worked + idle_hours, (shifts * open + d.extra_shifts) * hours_per_shift)
            OR above(worked, (shifts * open * coalesce(up, 1) + d.extra_shifts) * hours_per_shift)
            OR above(share, least(open * coalesce(up, 1), 1)) OR (makes AND open * up = 0)""",
    "resources keep to their hours": """WITH work AS (
            SELECT run_id, day, plant, resource,
                worked: sum(quantity * hours_per_unit + setup_hours * (quantity > 0)::INTEGER)
            FROM production_daily JOIN runs USING (run_id) JOIN routings USING (study_id, plant, product)
            GROUP BY ALL
        )
        SELECT d.*, worked, up: coalesce((
            SELECT product(1 - severity) FROM struck s
            WHERE (s.run_id, s.day, s.site) = (d.run_id, d.day, d.plant)
                AND (kind = 'plant_outage' OR s.resource = d.resource)
        ), 1)
        FROM resource_daily d JOIN work USING (run_id, day, plant, resource)
        JOIN (SELECT plant: site, * FROM site_days) USING (run_id, day, plant)
        JOIN resources r USING (study_id, plant, resource)
        WHERE differ(d.overtime_hours, greatest(worked - hours_per_day * open * up, 0))
            OR above(d.overtime_hours, r.overtime_hours * up)""",
    "orders keep to their link's terms": """SELECT run_id, day, origin, destination
        FROM sent JOIN lanes USING (study_id, origin, destination, item) JOIN items USING (study_id, item)
        JOIN links USING (study_id, origin, destination) JOIN studies USING (study_id)
        LEFT JOIN (SELECT * EXCLUDE (load) FROM link_orders) USING (run_id, day, origin, destination)
        WHERE NOT expedited
        GROUP BY run_id, day, origin, destination, start, min_value, order_weekdays, truck_load, trucks
        HAVING NOT contains(order_weekdays, lower(dayname(start + (day - 1)::INTEGER)))
            OR trucks IS DISTINCT FROM coalesce(ceil(sum(quantity * load) / truck_load - 1e-6), 0)
            OR above(min_value * 0.9999, sum(quantity * unit_cost)) AND (run_id, origin, destination) NOT IN (
                SELECT (run_id, site, destination) FROM plan_lines
                WHERE action = 'start' AND destination IS NOT NULL
            )""",
    "lots are large enough": """FROM production_daily JOIN runs USING (run_id)
        JOIN production USING (study_id, plant, product)
        WHERE quantity > 0 AND above(min_lot, quantity * 1.00002)""",
    "orders keep to their lane's terms": """FROM sent
        LEFT JOIN lanes USING (study_id, origin, destination, item)
        WHERE NOT expedited AND (
            lead_days IS NULL OR above(quantity, capacity * open) OR above(min_order, quantity * 1.00002)
            OR (multiple > 0 AND differ(quantity / multiple, round(quantity / multiple)))
        )""",
    "suppliers keep to their limits": """SELECT run_id, day, origin, item
        FROM sent JOIN (SELECT origin: supplier, * FROM supply) USING (study_id, origin, item)
        GROUP BY ALL HAVING above(sum(quantity), any_value(max_per_day * open))""",
    "closed sites do nothing": """FROM done JOIN site_days USING (run_id, day, site)
        WHERE open = 0 AND quantity > 0""",
    "what is out does nothing": """FROM done JOIN struck s USING (run_id, day, site)
        WHERE severity = 1 AND quantity > 0 AND CASE kind
            WHEN 'lane_closure' THEN action = 'ship'
                AND (done.destination, done.item) = (s.destination, s.item)
            WHEN 'plant_outage' THEN action = 'make'
            ELSE kind IN ('supplier_outage', 'warehouse_outage') END""",
    "stock is destroyed only by a loss": """SELECT run_id, day, site, item, destroyed FROM stock_daily
        LEFT JOIN (FROM struck WHERE kind = 'stock_loss') USING (run_id, day, site, item)
        WHERE differ(destroyed, opening * severity)""",
    "every replanning day has a plan": """SELECT run_id FROM runs JOIN policies USING (study_id, policy)
        LEFT JOIN (
            SELECT run_id, planned: list(day::BIGINT ORDER BY day) FROM plans
            WHERE status IN ('optimal', 'feasible', 'rule') GROUP BY ALL
        ) USING (run_id)
        WHERE planned IS DISTINCT FROM generate_series(1, days, replan_days)""",
    "an optimised plan that knows the day is carried out": """SELECT off_plan.*, policy FROM off_plan
        JOIN runs USING (run_id)
        JOIN policies USING (study_id, policy)
        WHERE knows_today AND (day - 1) % replan_days = 0
            AND (run_id, day) NOT IN (
                SELECT run_id, day FROM shipments WHERE due_day = day AND arrival_day > day
            )""",
    "the ledger sums to the statement": """SELECT run_id, account, amount, posted FROM statement
        FULL JOIN (
            SELECT run_id, account: coalesce(account, 'net_contribution'), posted: sum(amount)
            FROM ledger GROUP BY GROUPING SETS ((run_id, account), (run_id))
        ) USING (run_id, account)
        WHERE (line_order IS NULL OR line_order <= 300) AND account NOT IN ('revenue', 'costs')
            AND differ(amount, posted)""",
    "the bridge leads to net contribution": """SELECT run_id FROM paper_statement
        JOIN (SELECT run_id, net: amount FROM statement WHERE account = 'net_contribution') USING (run_id)
        WHERE line_kind = 'bridge' OR line = 'Net profit contribution'
        GROUP BY run_id HAVING differ(sum(amount), any_value(net))""",
    "no run beats its bound": """SELECT run_id, policy, amount, hindsight_bound FROM statement
        JOIN runs USING (run_id, study_id) LEFT JOIN bounds b USING (study_id, scenario, replication)
        WHERE account = 'economic_contribution'
            AND (hindsight_bound IS NULL OR amount > hindsight_bound + 0.01)""",
}
