-- One row per delivery on a customer order that a stored run made before one morning.
SELECT order_id, quantity FROM deliveries WHERE run_id = $run AND day < $day ORDER BY day, order_id
