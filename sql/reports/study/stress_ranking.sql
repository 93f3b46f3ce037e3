-- One row per policy and site that was taken out, the worst first.
SELECT policy, rank, coalesce(resource || ' at ', '') || site AS site, site_kind, scenario, outage_start, outage_days, profit_lost, low, high,
    units_short, days_until_service_falls, days_until_recovery
FROM stress_ranking
WHERE study_id = $study
ORDER BY policy, rank
