-- One row per scenario, policy and item, or site. Of a long list the $most largest keep their rows, and the small
-- ones share a row for each kind. The costs of whole plants have no item, and a total ends each list.
WITH places AS (
    SELECT scenario, policy, if(grouping(item) = 0, 'item', 'site') AS list, coalesce(item, site) AS name,
        sum(revenue) AS revenue, sum(costs) AS costs, sum(net_contribution) AS net,
        sum(accrual_contribution - net_contribution) AS stock_change,
        sum(economic_contribution - accrual_contribution) AS service, sum(economic_contribution) AS economic
    FROM contribution_by_place
    WHERE study_id = $study AND scenario IN $scenarios
    GROUP BY GROUPING SETS ((scenario, policy, item), (scenario, policy, site))
),
kinds AS (
    SELECT 'item' AS list, item AS name, kind, count(*) OVER (PARTITION BY kind) AS of_kind FROM items WHERE study_id = $study
    UNION ALL SELECT 'site', site, kind, count(*) OVER (PARTITION BY kind) FROM sites WHERE study_id = $study
),
parts AS (
    SELECT *, row_number() OVER (whole ORDER BY name IS NULL, abs(economic) DESC, economic DESC, name) AS size,
        CASE WHEN name IS NULL THEN 'plants' WHEN size > $most AND count(name) OVER whole > $most + 4 THEN 'small' ELSE 'own' END AS part,
        if(part = 'small', kind, name) AS label
    FROM places LEFT JOIN kinds USING (list, name)
    WINDOW whole AS (PARTITION BY scenario, policy, list)
)
SELECT scenario, policy, list, coalesce(part, 'total') AS part, label, count(*) AS count, count(*) = max(of_kind) AS whole_kind,
    round(sum(COLUMNS(['revenue', 'costs', 'net', 'stock_change', 'service', 'economic'])), 6)
FROM parts
GROUP BY scenario, policy, list, GROUPING SETS ((parts.part, label), ())
ORDER BY scenario, policy, list, list_position(['own', 'small', 'plants'], parts.part),
    if(parts.part = 'small', min(size), -round(sum(parts.economic), 6)), label
