-- One row per market, and per item and per site in sum, where the other is blank. Those that miss most come first.
SELECT item, site, round(sum(daily_demand - daily_on_time), 6) AS missed, sum(daily_on_time) / sum(daily_demand) AS fill_rate
FROM fill_rates
WHERE study_id = $study AND scenario = $scenario AND policy = $policy AND daily_demand > 0
GROUP BY CUBE (item, site) HAVING count(*) > 0
ORDER BY missed DESC, item, site
