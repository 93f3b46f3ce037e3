-- One row per study, scenario and policy, over the runs stored so far.
-- replications: Runs behind the means [count]
-- daily_contribution: Mean economic_contribution [money per day]
-- daily_bound: Mean hindsight_bound; blank unless every run has one [money per day]
-- share_of_bound: daily_contribution over daily_bound; blank unless the bound is positive [share]
-- fill_rate: Demand met on its day, over all the runs together; blank where there was no demand [share]
-- seconds_per_day: Processor time for a simulated day [seconds]
WITH earned AS (
    SELECT
        study_id, scenario, policy, method, horizon,
        count(*) AS replications,
        sum(economic_contribution::DECIMAL(38, 8))::DOUBLE / sum(days) AS daily_contribution,
        CASE WHEN count(hindsight_bound) = count(*)
            THEN sum(hindsight_bound::DECIMAL(38, 8))::DOUBLE / sum(days) END AS daily_bound,
        sum(seconds) / sum(days) AS seconds_per_day
    FROM run_summary
    GROUP BY study_id, scenario, policy, method, horizon
),
served AS (
    SELECT study_id, scenario, policy, sum(daily_on_time) / nullif(sum(daily_demand), 0) AS fill_rate
    FROM fill_rates
    GROUP BY ALL
)
SELECT
    study_id, scenario, policy, method, horizon, replications, daily_contribution, daily_bound,
    CASE WHEN daily_bound > 0 THEN daily_contribution / daily_bound END AS share_of_bound,
    fill_rate, seconds_per_day
FROM earned
LEFT JOIN served USING (study_id, scenario, policy)
