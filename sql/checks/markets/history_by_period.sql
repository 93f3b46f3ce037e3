-- Days that were spread from weeks or months are all alike, so resampling them would show no risk.
SELECT
    line,
    ['distribution'] AS columns,
    '''history'' needs demand by day, and it came by week or month; demand is drawn from ''gamma'' instead' AS problem,
    NULL AS remedy
FROM markets
WHERE distribution = 'history' AND EXISTS (FROM demand WHERE day < 1 AND period_start IS NOT NULL)
