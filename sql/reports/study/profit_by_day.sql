-- One row per scenario, policy and day: economic contribution, as the mean of that day and the $before before it.
SELECT scenario, policy, day, avg(smoothed) AS mean,
    if(count(*) > 1, quantile_cont(smoothed, 0.1), NULL) AS low, if(count(*) > 1, quantile_cont(smoothed, 0.9), NULL) AS high
FROM (
    SELECT scenario, policy, day,
        avg(economic_contribution) OVER (PARTITION BY run_id ORDER BY day ROWS $before PRECEDING) AS smoothed
    FROM profit_daily
    WHERE study_id = $study AND scenario IN $scenarios
)
WHERE day > $before
GROUP BY ALL
ORDER BY ALL
