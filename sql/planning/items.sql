-- One row per item.
SELECT item, system_min, coalesce(system_max, 'inf') AS system_max, unit_value FROM scenario_items ORDER BY item
