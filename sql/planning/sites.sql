-- One row per site.
SELECT site, kind FROM site_places ORDER BY place
