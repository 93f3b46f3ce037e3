-- One row per matter that needs a decision, the dearest first.
SELECT kind, what, why, site, item, resource, date, value, order_id, supply_id FROM plan_decisions
WHERE run_id = $run
ORDER BY value DESC, date, what, site, item, why, order_id, supply_id
