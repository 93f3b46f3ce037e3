-- One row per study, scenario, product and policy: the paper's Table 3. Its own rows have a blank item.
-- critical_range: Least significant difference across as many ranked means as this row's rank [money per day]
SELECT
    g.study_id,
    g.scenario,
    g.item,
    g.rank,
    g.policy,
    g.daily_mean,
    g.replications,
    g.duncan_group,
    r.critical_range,
    g.tukey_group,
    a.tukey_range,
    a.error_df,
    a.error_mean_square,
    a.f_value,
    a.p_value,
    a.note
FROM gross_groups AS g
JOIN gross_anova AS a
    ON a.study_id = g.study_id AND a.scenario = g.scenario AND a.item IS NOT DISTINCT FROM g.item
LEFT JOIN gross_ranges AS r
    ON r.study_id = g.study_id AND r.scenario = g.scenario AND r.item IS NOT DISTINCT FROM g.item
    AND r.means = g.rank
ORDER BY g.study_id, g.scenario, g.item NULLS FIRST, g.rank
