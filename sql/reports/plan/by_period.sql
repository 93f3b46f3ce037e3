-- One row per action, item and period of $length days after today. Beyond its $most largest items, an action's
-- others share a row without a name. Extra shifts go by plant.
WITH sums AS (
    SELECT action, coalesce(item, site) AS name, (day - 2) // $length AS period, sum(quantity) AS quantity
    FROM plan_actions
    WHERE run_id = $run AND day > 1
    GROUP BY ALL
),
sizes AS (
    SELECT action, name, row_number() OVER (PARTITION BY action ORDER BY sum(quantity) DESC, name) AS place
    FROM sums GROUP BY action, name
)
SELECT action, if(place <= $most, name, NULL) AS label, period, sum(quantity) AS quantity, any_value(others) AS others
FROM sums JOIN (SELECT *, count(*) OVER (PARTITION BY action) - $most AS others FROM sizes) USING (action, name)
GROUP BY ALL ORDER BY ALL
