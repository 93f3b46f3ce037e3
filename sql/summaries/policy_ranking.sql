-- One row per study, scenario and policy: what it earns, and how far it is behind the best policy.
-- behind_best: The best policy's mean lead in economic_contribution; blank for the best itself [money per day]
-- behind_low: Lower end of that lead's paired 95% interval, corrected for all pairs [money per day]
-- behind_high: Upper end of that lead's paired 95% interval, corrected for all pairs [money per day]
-- significant: The best policy's lead is more than chance explains [true or false]
SELECT
    m.study_id,
    m.scenario,
    m.rank,
    m.policy,
    m.replications,
    m.daily_mean,
    m.low,
    m.high,
    d.daily_difference AS behind_best,
    d.low AS behind_low,
    d.high AS behind_high,
    d.significant,
    d.replications_needed
FROM policy_means AS m
JOIN verdicts AS v ON v.study_id = m.study_id AND v.scenario = m.scenario
LEFT JOIN paired_differences AS d
    ON d.study_id = m.study_id AND d.scenario = m.scenario
    AND d.policy = v.best_policy AND d.other_policy = m.policy
ORDER BY m.study_id, m.scenario, m.rank
