-- One row: the study.
SELECT * FROM studies WHERE study_id = $study
