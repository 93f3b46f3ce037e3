-- One row per line of a stored plan from $start on, which is day 1. was_open: the plan had an open order just like it.
WITH lines AS (
    SELECT
        site AS origin, coalesce(destination, site) AS destination, item, quantity, date - $start::DATE + 1 AS day,
        coalesce(arrival_date - $start::DATE + 1, 0) AS arrival, arrival_date - date + plan_actions.day AS own_arrival
    FROM plan_actions
    WHERE run_id = $run AND action IN ('buy', 'ship', 'make') AND date >= $start::DATE
),
given AS (SELECT DISTINCT origin, destination, item, quantity, arrival AS own_arrival, true AS was_open FROM in_transit WHERE study_id = $study),
earlier AS (
    SELECT DISTINCT site AS origin, coalesce(destination, site) AS destination, item, quantity, arrival_date - date + day AS own_arrival, true AS was_open
    FROM plan_actions WHERE run_id = $run AND action IN ('buy', 'ship', 'make') AND date < $start::DATE
)
SELECT origin, destination, item, quantity, day, arrival, coalesce(was_open, false) AS was_open
FROM lines LEFT JOIN (FROM given UNION FROM earlier) USING (origin, destination, item, quantity, own_arrival)
