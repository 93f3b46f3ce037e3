-- One row per plan and new line to buy, make, ship or expedite, with what it is worth.
-- unit_value: For a purchase, the lane's unit_cost; otherwise the book value of a unit where it arrives [money per unit]
-- value: quantity x unit_value [money]
WITH priced AS (
    SELECT
        run_id, runs.study_id, day, date, action, lines.site, lines.destination, lines.item, quantity, arrival_date, firm,
        if(action = 'buy', lane.unit_cost, point.unit_value) AS unit_value
    FROM plan_actions AS lines
    JOIN runs USING (run_id)
    JOIN stock_terms AS point
        ON point.study_id = runs.study_id AND point.scenario = runs.scenario
        AND point.site = coalesce(lines.destination, lines.site) AND point.item = lines.item
    LEFT JOIN lane_terms AS lane
        ON lane.study_id = runs.study_id AND lane.scenario = runs.scenario
        AND lane.origin = lines.site AND lane.destination = lines.destination AND lane.item = lines.item
    WHERE action IN ('buy', 'make', 'ship', 'expedite')
)
SELECT *, quantity * unit_value AS value FROM priced
