-- One row per stock point that holds or awaits too much, the dearest first.
SELECT kind, item, site, opening, on_order, outgoing, excess, value FROM plan_excess
WHERE run_id = $run
ORDER BY value DESC, item, site
