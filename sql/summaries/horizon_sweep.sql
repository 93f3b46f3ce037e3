-- One row per study, scenario and policy named NAME@H, once a study with several --horizon values is done.
-- swept_policy: NAME: the policy that was run at each horizon [text]
-- seconds_per_day: Processor time for a simulated day [seconds]
-- best_horizon: The horizon at which swept_policy earns most; the shortest of equals [days]
-- behind_best: Mean lead of best_horizon over this one in economic_contribution [money per day]
-- like_best: This horizon cannot be told from best_horizon by paired_differences; blank for one replication [true or false]
-- shortest_horizon: The shortest horizon of swept_policy with like_best; blank for one replication [days]
WITH swept AS (
    SELECT
        study_id, scenario, policy, method, horizon, regexp_replace(policy, '@\d+$', '') AS swept_policy,
        sum(seconds) / sum(days) AS seconds_per_day
    FROM runs
    WHERE ends_with(policy, '@' || horizon)
    GROUP BY study_id, scenario, policy, method, horizon
),
placed AS (
    SELECT
        study_id, scenario, swept_policy, policy, method, horizon, replications, daily_mean, low, high, seconds_per_day,
        first(policy) OVER by_earnings AS best_policy,
        first(horizon) OVER by_earnings AS best_horizon,
        first(daily_mean) OVER by_earnings - daily_mean AS behind_best
    FROM swept JOIN policy_means USING (study_id, scenario, policy)
    WINDOW by_earnings AS (PARTITION BY study_id, scenario, swept_policy ORDER BY daily_mean DESC, horizon)
),
judged AS (
    SELECT
        placed.study_id, placed.scenario, swept_policy, placed.policy, method, horizon,
        daily_mean, placed.low, placed.high, seconds_per_day, best_horizon, behind_best,
        CASE WHEN replications > 1 THEN NOT coalesce(significant, false) END AS like_best
    FROM placed
    LEFT JOIN paired_differences AS pair
        ON pair.study_id = placed.study_id AND pair.scenario = placed.scenario
        AND pair.policy = best_policy AND pair.other_policy = placed.policy
)
SELECT
    study_id, scenario, swept_policy, policy, method, horizon, daily_mean, low, high, seconds_per_day,
    best_horizon, behind_best, like_best,
    min(horizon) FILTER (like_best) OVER (PARTITION BY study_id, scenario, swept_policy) AS shortest_horizon
FROM judged
