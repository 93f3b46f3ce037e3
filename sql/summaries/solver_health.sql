-- One row per study and policy.
-- plans: Plans made, in all scenarios and replications [count]
-- stopped: Plans whose solve met a time or node limit, so that the best found was used [count]
-- worst_gap: Largest distance from a plan's value to its proven limit, over that value; blank without a limit [share]
-- mean_seconds: Mean time to make a plan [seconds]
-- most_seconds: Longest time to make a plan [seconds]
-- steps: Steps of the search that were tried, in all plans; blank where no plan counts them [count]
-- failed_steps: Steps that a solver failed on [count]
-- limited_steps: Steps that ended at a solver's limit [count]
SELECT
    study_id, policy, method, horizon,
    count(*) AS plans,
    count(*) FILTER (plans.status NOT IN ('optimal', 'feasible', 'rule')) AS stopped,
    max(abs(bound - objective_value) / greatest(abs(objective_value), 1)) AS worst_gap,
    avg(plans.seconds) AS mean_seconds,
    max(plans.seconds) AS most_seconds,
    sum(steps)::BIGINT AS steps,
    sum(failed_steps)::BIGINT AS failed_steps,
    sum(limited_steps)::BIGINT AS limited_steps
FROM plans
JOIN runs USING (run_id)
GROUP BY study_id, policy, method, horizon
