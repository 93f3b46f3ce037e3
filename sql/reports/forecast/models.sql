-- One row per part of a model, with the markets that have it.
SELECT part, count(*) AS markets
FROM (SELECT unnest(string_split(model, ', ')) AS part FROM forecast_markets WHERE study_id = $study)
GROUP BY part
ORDER BY markets DESC, part
