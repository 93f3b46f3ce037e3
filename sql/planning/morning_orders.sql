-- What a stored run had under way on one morning, as rows of in_transit, in the order in which the run met them.
SELECT coalesce(origin, site) AS origin, site AS destination, item, quantity, for_day AS arrival
FROM morning_state
WHERE run_id = $run AND day = $day AND kind IN ('in_transit', 'in_process')
ORDER BY since_day, 1, 2, 3, 4, 5
