-- One row per stress study, policy and site or resource: what taking it out costs, against the same draws undisturbed.
-- rank: Place by profit_lost, from 1 for the most damaging [number]
-- site: The site that was taken out [text]
-- site_kind: Supplier, plant, warehouse, or resource for one of a plant's [text]
-- resource: The resource that was taken out; blank for a whole site [text]
-- outage_start: First day of the outage [day]
-- outage_days: Length of the outage [days]
-- replications: Pairs of runs behind the means [count]
-- profit_lost: Mean fall in economic_contribution over the run [money]
-- low: Lower end of the paired 95% interval of profit_lost; blank for one replication [money]
-- high: Upper end of the paired 95% interval of profit_lost; blank for one replication [money]
-- units_short: Mean fall in the demand that is met on its day, over the run [units]
-- days_until_service_falls: From outage_start to the first day of the spell of poor service; blank if there is none [days]
-- days_until_recovery: From outage_start to the day after that spell; blank if there is none or it lasts into the run's last 3 days [days]
WITH outages AS (
    SELECT
        study_id, scenario, sites.site, if(resource IS NULL, sites.kind, 'resource') AS site_kind, resource,
        arg_max(disruptions.start, position) AS outage_start, arg_max(disruptions.days, position) AS outage_days
    FROM disruptions
    JOIN studies USING (study_id)
    JOIN sites USING (study_id, site)
    WHERE studies.kind = 'stress' AND scenario = coalesce(resource || ' at ', '') || sites.site || ' out'
    GROUP BY ALL
),
pairs AS (
    SELECT hit.study_id, hit.scenario, hit.policy, outage_start, hit.run_id, calm.run_id AS calm_run_id
    FROM runs AS hit
    JOIN outages USING (study_id, scenario)
    JOIN runs AS calm USING (study_id, policy, replication)
    WHERE calm.scenario = 'undisturbed'
),
earned AS (
    SELECT run_id, amount::DECIMAL(38, 6) AS amount FROM income_statement WHERE account = 'economic_contribution'
),
losses AS (
    SELECT
        study_id, scenario, policy, count(*) AS replications,
        sum(calm.amount - hit.amount)::DOUBLE / count(*) AS profit_lost,
        stddev_samp(calm.amount - hit.amount ORDER BY pairs.run_id) / sqrt(count(*)) AS standard_error
    FROM pairs
    JOIN earned AS hit USING (run_id)
    JOIN earned AS calm ON calm.run_id = calm_run_id
    GROUP BY ALL
),
-- Student's t at 97.5%: listed up to 9 degrees of freedom, and beyond that Fisher's series in 1 / df.
intervals AS (
    SELECT
        study_id, scenario, policy, replications, profit_lost, nullif(replications - 1, 0) AS df,
        standard_error * coalesce(
            [12.706205, 4.302653, 3.182446, 2.776445, 2.570582, 2.446912, 2.364624, 2.306004, 2.262157][df],
            1.959964 + (2.372271 + (2.822499 + (2.555850 + 1.589534 / df) / df) / df) / df
        ) AS margin
    FROM losses
),
served AS (
    SELECT run_id, day, sum(demand::DECIMAL(38, 6)) AS demand, sum(on_time::DECIMAL(38, 6)) AS on_time
    FROM service_daily
    GROUP BY ALL
),
shortfalls AS (
    SELECT
        study_id, scenario, policy, hit.day - outage_start AS elapsed,
        sum(hit.demand)::DOUBLE / count(*) AS demand, sum(calm.on_time - hit.on_time)::DOUBLE / count(*) AS short
    FROM pairs
    JOIN served AS hit USING (run_id)
    JOIN served AS calm ON calm.run_id = calm_run_id AND calm.day = hit.day
    WHERE hit.day >= outage_start
    GROUP BY ALL
),
-- A day is forgiven 1% of its demand, or a tenth of the worst day's shortfall if that is more.
excesses AS (
    SELECT
        study_id, scenario, policy, elapsed, demand, short,
        greatest(0.01 * demand, 0.1 * max(short) OVER (PARTITION BY study_id, scenario, policy)) AS forgiven
    FROM shortfalls
),
-- Sign -1 looks for days of better service, which only chance brings.
running AS (
    SELECT
        study_id, scenario, policy, sign, elapsed, demand, short, (sign * short - forgiven)::DECIMAL(38, 6) AS excess,
        sum(excess) OVER (PARTITION BY study_id, scenario, policy, sign ORDER BY elapsed) AS so_far
    FROM excesses, (VALUES (1), (-1)) AS signs (sign)
),
-- For each day, the stretch up to it with the largest excess: it starts after the running sum's latest low.
stretches AS (
    SELECT
        study_id, scenario, policy, sign, elapsed, demand, short,
        so_far - min(so_far - excess) OVER so_far_days AS weight,
        arg_min(elapsed, (so_far - excess, -elapsed)) OVER so_far_days AS began
    FROM running
    WINDOW so_far_days AS (PARTITION BY study_id, scenario, policy, sign ORDER BY elapsed)
),
-- The spell of poor service is the heaviest stretch, if it outweighs a tenth of a day's demand and twice any
-- stretch that chance brought.
spells AS (
    SELECT
        study_id, scenario, policy,
        sum(short::DECIMAL(38, 6)) FILTER (sign = 1)::DOUBLE AS units_short,
        max(weight) FILTER (sign = 1) > greatest(0.1 * avg(demand), 2 * max(weight) FILTER (sign = -1)) AS falls,
        arg_max(began, (weight, -elapsed)) FILTER (sign = 1) AS first_short,
        arg_max(elapsed, (weight, -elapsed)) FILTER (sign = 1) AS last_short,
        max(elapsed) AS last_seen
    FROM stretches
    GROUP BY ALL
)
SELECT
    study_id, policy,
    row_number() OVER (PARTITION BY study_id, policy ORDER BY profit_lost DESC, site, resource) AS rank,
    site, site_kind, scenario, outage_start, outage_days, replications,
    profit_lost, profit_lost - margin AS low, profit_lost + margin AS high, units_short,
    CASE WHEN falls THEN first_short END AS days_until_service_falls,
    CASE WHEN falls AND last_short + 3 <= last_seen THEN last_short + 1 END AS days_until_recovery,
    resource
FROM intervals
JOIN outages USING (study_id, scenario)
JOIN spells USING (study_id, scenario, policy)
ORDER BY study_id, policy, rank
