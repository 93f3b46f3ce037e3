-- One row per scenario of a finished study.
SELECT scenario, verdict FROM verdicts WHERE study_id = $study
