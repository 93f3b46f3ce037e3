-- One row per day, for one stock point.
SELECT day, closing, target FROM stock_daily WHERE run_id = $run AND site = $site AND item = $item ORDER BY day
