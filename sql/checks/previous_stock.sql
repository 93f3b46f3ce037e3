-- One row per stock point of a plan: its opening stock, and what it projected for this morning or, failing that, its last.
WITH given AS (
    SELECT site, item, on_hand FROM stock WHERE study_id = $study_id
),
projected AS (
    SELECT site, item, arg_max(closing, day) AS closing
    FROM stock_daily
    WHERE run_id = $run_id AND day < $today
    GROUP BY ALL
)
SELECT site, item, coalesce(on_hand, 0) AS on_hand, coalesce(closing, on_hand) AS expected
FROM given
FULL JOIN projected USING (site, item)
ORDER BY site, item
