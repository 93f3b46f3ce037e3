-- One row per item that has a description or a unit.
SELECT item, description, unit FROM items WHERE study_id = $study AND coalesce(description, unit) IS NOT NULL
