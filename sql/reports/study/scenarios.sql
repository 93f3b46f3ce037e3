-- One row per scenario, with the kinds of its disruptions and the columns that it changes.
SELECT scenario, description, opening_stock,
    (SELECT string_agg(DISTINCT kind, ', ' ORDER BY kind) FROM disruptions AS d
        WHERE d.study_id = s.study_id AND d.scenario = s.scenario) AS disruptions,
    (SELECT array_to_string(list_sort(list(DISTINCT table_name || '.' || column_name)), ', ') FROM changes AS c
        WHERE c.study_id = s.study_id AND c.scenario = s.scenario) AS changes
FROM scenarios AS s
WHERE study_id = $study
ORDER BY position
