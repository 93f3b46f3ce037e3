-- One row per plan, day and stock point: the stock that is projected if the plan is followed.
-- date: Date of the day [date]
-- incoming: Received and produced [units]
-- outgoing: Consumed, shipped, expedited, sold and destroyed [units]
-- previous_opening: Opening stock that the previous plan had for this date; blank beyond its horizon [units]
WITH earlier AS (
    -- Under the later plan's run_id, so that a query for one plan reads the rows of only one other.
    SELECT plan.run_id, day - (plan.start - previous.start) AS day, site, item, opening AS previous_opening
    FROM plan_overview AS plan
    JOIN plan_overview AS previous ON previous.study_id = plan.previous_study_id
    JOIN stock_daily ON stock_daily.run_id = previous.run_id
)
SELECT
    run_id, study_id, day, start + day - 1 AS date, site, item, opening, received + produced AS incoming,
    consumed + shipped + expedited + sold + destroyed AS outgoing, closing, target, previous_opening
FROM stock_daily
JOIN plan_overview USING (run_id)
LEFT JOIN earlier USING (run_id, day, site, item)
