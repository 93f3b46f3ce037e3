-- What the notices of the checks announce. It is done once there is no fault.
UPDATE markets SET daily_demand = 0
WHERE daily_demand IS NULL AND (site, item) NOT IN (
    SELECT (site, item) FROM (SELECT site, item FROM demand UNION SELECT site, item FROM forecast)
);

UPDATE markets SET distribution = 'gamma'
WHERE distribution = 'history' AND EXISTS (FROM demand WHERE day < 1 AND period_start IS NOT NULL);
