-- One row per plan, day and stock point: the stock that is projected if the plan is followed.
-- date: Date of the day [date]
-- incoming: Received and produced [units]
-- outgoing: Consumed, shipped, expedited, sold and destroyed [units]
-- previous_opening: Opening stock that the previous plan had for this date; blank beyond its horizon [units]
WITH dated AS (
    SELECT
        run_id, study_id, previous_study_id, day, start + day - 1 AS date, site, item, opening,
        received + produced AS incoming, consumed + shipped + expedited + sold + destroyed AS outgoing, closing, target
    FROM stock_daily JOIN plan_overview USING (run_id)
)
SELECT
    now.run_id, now.study_id, now.day, now.date, now.site, now.item, now.opening, now.incoming, now.outgoing,
    now.closing, now.target, earlier.opening AS previous_opening
FROM dated AS now
LEFT JOIN dated AS earlier
    ON earlier.study_id = now.previous_study_id AND earlier.date = now.date
    AND earlier.site = now.site AND earlier.item = now.item
