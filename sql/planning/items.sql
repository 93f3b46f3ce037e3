-- One row per item. `measured` and `fractional` are the two signs of an item that is not counted in whole units.
-- They are read from the input as given, so that no scenario's factor turns pumps into a liquid.
WITH quantities (item, quantity) AS (
    SELECT item, on_hand FROM stock
    UNION ALL SELECT item, quantity FROM in_transit
    UNION ALL SELECT item, quantity FROM orders
    UNION ALL SELECT product, min_lot FROM production
    UNION ALL SELECT item, unnest([min_order, multiple]) FROM lanes
)
SELECT
    item, system_min, coalesce(system_max, 'inf') AS system_max, unit_value, divisible::DOUBLE AS divisible,
    service_level, load,
    coalesce(regexp_full_match(
        lower(trim(unit, ' .')),
        '[mk]?g|kgs|kgm|grm|t|to|tne|lbs?|lbr|oz|[mcdh]?l|ltr|lt|gal|bbl|qt|[mcdk]?m[23²³]?|mtr|mtk|mtq|cbm|sqm|sq ?ft'
        || '|(ft|yd|in)[23²³]?|h|hrs?|[km]wh|feet|foot|inch(es)?|kilos?|(square |cubic )?(milli|centi|kilo)?'
        || '(gram|gramme|litre|liter|metre|meter|ton|tonne|pound|ounce|gallon|yard|hour)s?'
    ), false) AS measured,
    item IN (SELECT item FROM quantities WHERE abs(quantity - round(quantity)) > 1e-9) AS fractional
FROM scenario_items
ORDER BY item
