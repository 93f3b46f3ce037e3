-- One row per stock point of a stored run on one morning. The stock is that before any loss, which strikes again.
SELECT opening FROM stock_daily WHERE run_id = $run AND day = $day ORDER BY site, item
