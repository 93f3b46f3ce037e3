-- One row per kind of site or item.
SELECT kind, count(*) AS count
FROM (SELECT study_id, kind FROM sites UNION ALL SELECT study_id, kind FROM items)
WHERE study_id = $study
GROUP BY kind
ORDER BY list_position(['supplier', 'plant', 'warehouse', 'material', 'product'], kind)
