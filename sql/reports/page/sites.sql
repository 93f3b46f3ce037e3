-- One row per site.
SELECT site, kind FROM sites WHERE study_id = $study ORDER BY site
