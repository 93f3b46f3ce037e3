-- One row per cause of a shortfall or a late order.
-- cause: Its short name [text]
-- wording: The cause in words; {0} stands for cause_site, {1} for cause_destination, {2} for cause_item and {3} for cause_resource [text]
SELECT cause, wording
FROM (VALUES
    ('too_late', 'Nothing more can arrive in time'),
    ('plant_full', '{0} is at full capacity'),
    ('resource_full', '{3} at {0} is at full capacity'),
    ('order_minimum', 'An order from {0} to {1} would be below the minimum value'),
    ('no_order_day', '{0} takes no order for {1} on the day that would be in time'),
    ('supplier_limit', '{0} is at its daily limit for {2}'),
    ('lane_limit', 'The lane from {0} to {1} is full for {2}'),
    ('component_short', '{0} runs out of {2}, and no more can arrive in time'),
    ('stock_committed', 'The stock of {2} at {0} is kept for other needs, and no more can arrive in time'),
    ('closed', '{0} is closed when it would have to act'),
    ('frozen', 'The order that would help falls in the frozen days'),
    ('disruption', 'A disruption limits {0}'),
    ('unannounced', 'A disruption strikes that the plan does not know of'),
    ('no_source', 'No lane or recipe leads here from a supplier'),
    ('not_worth_serving', 'Supplying it in time costs more than the sale brings'),
    ('trade_off', 'Supply is possible, but the policy saves its cost in lots, setups, freight or holding'),
    ('past_due', 'It was already past due, and goes out today'),
    ('beyond_horizon', 'It is due after the horizon, and is not planned yet')
) AS causes (cause, wording)
