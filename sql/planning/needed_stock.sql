-- One row per stock point that a lane, a recipe, a market, an expedite or an open order needs.
WITH used AS (
    SELECT origin AS site, item FROM lanes
    UNION SELECT destination, item FROM lanes
    UNION SELECT site, item FROM markets
    UNION SELECT origin, item FROM expedites
    UNION SELECT destination, item FROM in_transit
    UNION SELECT plant, product FROM production
    UNION SELECT plant, component FROM production JOIN bom USING (product)
)
SELECT site, item FROM used JOIN sites USING (site) WHERE kind <> 'supplier'
