-- One row per item.
SELECT item, description, unit FROM items WHERE study_id = $study ORDER BY item
