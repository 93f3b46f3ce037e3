-- One row per study, scenario, policy and market.
-- daily_demand: Mean demand [units per day]
-- daily_on_time: Mean demand met on its day, expedites included [units per day]
-- fill_rate: daily_on_time over daily_demand; blank where there was no demand [share]
WITH means AS (
    SELECT
        study_id, scenario, policy, site, item,
        sum(demand::DECIMAL(38, 8))::DOUBLE / count(*) AS daily_demand,
        sum(on_time::DECIMAL(38, 8))::DOUBLE / count(*) AS daily_on_time
    FROM service_daily
    JOIN runs USING (run_id, study_id)
    GROUP BY study_id, scenario, policy, site, item
)
SELECT
    study_id, scenario, policy, site, item, daily_demand, daily_on_time,
    daily_on_time / nullif(daily_demand, 0) AS fill_rate
FROM means
