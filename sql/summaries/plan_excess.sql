-- One row per plan and stock point that holds or awaits more than the whole horizon uses, beyond its highest target.
-- kind: obsolete if no site uses or sells the item within the horizon, and otherwise excess [text]
-- excess: opening plus on_order, less outgoing and highest_target [units]
-- value: excess at its book value [money]
WITH surplus AS (
    SELECT
        run_id, study_id, if(sum(outgoing) OVER (PARTITION BY run_id, item) > 1e-6, 'excess', 'obsolete') AS kind,
        site, item, opening, on_order, outgoing, highest_target, cover_days,
        opening + on_order - outgoing - highest_target AS excess, unit_value
    FROM plan_stock_points
)
SELECT * EXCLUDE (unit_value), excess * unit_value AS value FROM surplus WHERE excess > 0.005
