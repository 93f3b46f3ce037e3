-- One row per supply and direct use of it.
SELECT supply_id, demand, for_supply_id, order_id, $first::DATE + day - 1 AS date, quantity
FROM pegs WHERE run_id = $run
ORDER BY supply_id, day, demand, for_supply_id, order_id
