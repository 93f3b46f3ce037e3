-- Each market's place in its sorted table, which is how the arrays name it.
CREATE OR REPLACE TEMP TABLE market_places AS
SELECT site, item, row_number() OVER (ORDER BY site, item) - 1 AS place FROM markets
