-- Each thing's place in its sorted table, which is how the planner's arrays name it.
-- The order is fixed because optima tie, and the order of columns decides which one is taken.
CREATE OR REPLACE TEMP TABLE site_places AS
SELECT site, kind, row_number() OVER (ORDER BY site) - 1 AS place FROM sites;

CREATE OR REPLACE TEMP TABLE item_places AS
SELECT item, kind, row_number() OVER (ORDER BY item) - 1 AS place FROM items;

CREATE OR REPLACE TEMP TABLE point_places AS
SELECT site, item, row_number() OVER (ORDER BY site, item) - 1 AS place FROM scenario_stock;

CREATE OR REPLACE TEMP TABLE market_places AS
SELECT site, item, row_number() OVER (ORDER BY site, item) - 1 AS place FROM markets;

CREATE OR REPLACE TEMP TABLE plant_places AS
SELECT plant, row_number() OVER (ORDER BY plant) - 1 AS place FROM scenario_plants;

CREATE OR REPLACE TEMP TABLE route_places AS
SELECT plant, product, row_number() OVER (ORDER BY plant, product) - 1 AS place FROM production;

CREATE OR REPLACE TEMP TABLE lane_places AS
SELECT origin, destination, item, row_number() OVER (ORDER BY origin, destination, item) - 1 AS place FROM lanes;

CREATE OR REPLACE TEMP TABLE supply_places AS
SELECT supplier, item, row_number() OVER (ORDER BY supplier, item) - 1 AS place FROM scenario_supply;

CREATE OR REPLACE TEMP TABLE resource_places AS
SELECT plant, resource, row_number() OVER (ORDER BY plant, resource) - 1 AS place FROM resources;

CREATE OR REPLACE TEMP TABLE link_places AS
SELECT origin, destination, row_number() OVER (ORDER BY origin, destination) - 1 AS place FROM links;
