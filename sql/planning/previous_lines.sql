-- One row per line of a stored plan from $start on, which is day 1, in the order of their days.
-- known_alike counts the orders of its way and size that were open or due to go out before then.
-- was_open says that one of those has its arrival too.
WITH lines AS (
    SELECT
        site AS origin, coalesce(destination, site) AS destination, item, quantity, date - $start::DATE + 1 AS day,
        coalesce(arrival_date - $start::DATE + 1, 0) AS arrival, arrival_date - date + plan_actions.day AS own_arrival
    FROM plan_actions
    WHERE run_id = $run AND action IN ('buy', 'ship', 'make')
),
known AS (
    SELECT origin, destination, item, quantity, list(arrival) AS arrivals
    FROM (
        SELECT origin, destination, item, quantity, arrival FROM in_transit WHERE study_id = $study
        UNION ALL SELECT origin, destination, item, quantity, own_arrival FROM lines WHERE day < 1
    )
    GROUP BY ALL
)
SELECT
    origin, destination, item, quantity, day, arrival,
    coalesce(len(arrivals), 0) AS known_alike, coalesce(list_contains(arrivals, own_arrival), false) AS was_open
FROM lines LEFT JOIN known USING (origin, destination, item, quantity)
WHERE day >= 1
ORDER BY day, origin, destination, item
