-- One row per study and policy.
-- plans: Plans made, in all scenarios and replications [count]
-- stopped: Plans whose solve met a time or node limit, so that the best found was used [count]
-- worst_gap: Largest distance from a plan's value to its proven limit, over that value; blank without a limit [share]
-- mean_seconds: Mean time to make a plan [seconds]
-- most_seconds: Longest time to make a plan [seconds]
SELECT
    study_id, policy, method, horizon,
    count(*) AS plans,
    count(*) FILTER (plans.status NOT IN ('optimal', 'feasible', 'rule')) AS stopped,
    max(abs(bound - objective_value) / greatest(abs(objective_value), 1)) AS worst_gap,
    avg(plans.seconds) AS mean_seconds,
    max(plans.seconds) AS most_seconds
FROM plans
JOIN runs USING (run_id)
GROUP BY study_id, policy, method, horizon
