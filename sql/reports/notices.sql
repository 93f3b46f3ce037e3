-- One row per warning about the input.
SELECT message FROM notices WHERE study_id = $study ORDER BY position
