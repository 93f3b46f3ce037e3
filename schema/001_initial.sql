CREATE TABLE "scm_format" (
    "format_version" INTEGER NOT NULL,
    "views_digest" VARCHAR NOT NULL
);
COMMENT ON TABLE "scm_format" IS 'One row that marks the file as an scm database.';
COMMENT ON COLUMN "scm_format"."format_version" IS 'Number of the last migration applied [number]';
COMMENT ON COLUMN "scm_format"."views_digest" IS 'Digest of the view definitions, to notice when they need renewing [text]';

CREATE TABLE "studies" (
    "study_id" INTEGER NOT NULL,
    "name" VARCHAR NOT NULL,
    "kind" VARCHAR NOT NULL,
    "created_at" TIMESTAMP NOT NULL,
    "status" VARCHAR NOT NULL,
    "seed" INTEGER NOT NULL,
    "version" VARCHAR NOT NULL,
    "days" INTEGER NOT NULL,
    "replications" INTEGER NOT NULL,
    "start" DATE,
    "currency" VARCHAR NOT NULL,
    "solver" VARCHAR NOT NULL,
    "exact" BOOLEAN NOT NULL,
    "keep_plans" BOOLEAN NOT NULL,
    "fingerprint" VARCHAR NOT NULL,
    "first_run_id" INTEGER NOT NULL,
    "last_run_id" INTEGER NOT NULL
);
COMMENT ON TABLE "studies" IS 'One row per study.';
COMMENT ON COLUMN "studies"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "studies"."name" IS 'Name of the study [text]';
COMMENT ON COLUMN "studies"."kind" IS 'The command that made it: run, plan or stress [text]';
COMMENT ON COLUMN "studies"."created_at" IS 'When it was first stored [UTC time]';
COMMENT ON COLUMN "studies"."status" IS 'running, or done once every run is stored [text]';
COMMENT ON COLUMN "studies"."seed" IS 'Seed of all random draws [number]';
COMMENT ON COLUMN "studies"."version" IS 'Version of scm that made it [text]';
COMMENT ON COLUMN "studies"."days" IS 'Days in each run [days]';
COMMENT ON COLUMN "studies"."replications" IS 'Runs for each scenario and policy [count]';
COMMENT ON COLUMN "studies"."start" IS 'Date of day 1 [date]';
COMMENT ON COLUMN "studies"."currency" IS 'Label of the money unit [text]';
COMMENT ON COLUMN "studies"."solver" IS 'scip or highs [text]';
COMMENT ON COLUMN "studies"."exact" IS 'Every day''s yes/no decisions were whole [true or false]';
COMMENT ON COLUMN "studies"."keep_plans" IS 'plan_lines holds whole horizons [true or false]';
COMMENT ON COLUMN "studies"."fingerprint" IS 'Digest of the inputs and options; an equal one resumes this study [text]';
COMMENT ON COLUMN "studies"."first_run_id" IS 'The study''s runs have the ids from this one to last_run_id [id]';
COMMENT ON COLUMN "studies"."last_run_id" IS 'The id that the study''s last run has, or will have [id]';

CREATE TABLE "notices" (
    "study_id" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "message" VARCHAR NOT NULL
);
COMMENT ON TABLE "notices" IS 'One row per warning or note about a study''s input.';
COMMENT ON COLUMN "notices"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "notices"."position" IS 'Place in the list, from 1 [number]';
COMMENT ON COLUMN "notices"."message" IS 'The warning or note [text]';

CREATE TABLE "runs" (
    "run_id" INTEGER NOT NULL,
    "study_id" INTEGER NOT NULL,
    "scenario" VARCHAR NOT NULL,
    "policy" VARCHAR NOT NULL,
    "replication" INTEGER NOT NULL,
    "status" VARCHAR NOT NULL,
    "days" INTEGER NOT NULL,
    "method" VARCHAR NOT NULL,
    "horizon" INTEGER NOT NULL,
    "seconds" DOUBLE NOT NULL,
    "fingerprint" VARCHAR NOT NULL
);
COMMENT ON TABLE "runs" IS 'One row per scenario, policy and replication. A run is stored whole or not at all.';
COMMENT ON COLUMN "runs"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "runs"."study_id" IS 'The study that the run belongs to [id]';
COMMENT ON COLUMN "runs"."scenario" IS 'Scenario [text]';
COMMENT ON COLUMN "runs"."policy" IS 'Policy [text]';
COMMENT ON COLUMN "runs"."replication" IS 'Replication, from 1 [number]';
COMMENT ON COLUMN "runs"."status" IS 'done when the run is whole [text]';
COMMENT ON COLUMN "runs"."days" IS 'Days simulated [days]';
COMMENT ON COLUMN "runs"."method" IS 'The policy''s method [text]';
COMMENT ON COLUMN "runs"."horizon" IS 'Days in each plan [days]';
COMMENT ON COLUMN "runs"."seconds" IS 'Processor time of the run [seconds]';
COMMENT ON COLUMN "runs"."fingerprint" IS 'Digest of all that decides the result; an equal one is reused, not solved [text]';

CREATE TABLE "bounds" (
    "study_id" INTEGER NOT NULL,
    "scenario" VARCHAR NOT NULL,
    "replication" INTEGER NOT NULL,
    "hindsight_bound" DOUBLE,
    "fingerprint" VARCHAR NOT NULL
);
COMMENT ON TABLE "bounds" IS 'One row per scenario and replication that was solved with hindsight.';
COMMENT ON COLUMN "bounds"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "bounds"."scenario" IS 'Scenario [text]';
COMMENT ON COLUMN "bounds"."replication" IS 'Replication, from 1 [number]';
COMMENT ON COLUMN "bounds"."hindsight_bound" IS 'No policy''s economic_contribution can exceed this; blank if there is no finite limit [money]';
COMMENT ON COLUMN "bounds"."fingerprint" IS 'Digest of all that decides the result; an equal one is reused, not solved [text]';

CREATE TABLE "sites" (
    "study_id" INTEGER NOT NULL,
    "site" VARCHAR NOT NULL,
    "kind" VARCHAR NOT NULL
);
COMMENT ON TABLE "sites" IS 'Every supplier, plant and warehouse.';
COMMENT ON COLUMN "sites"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "sites"."site" IS 'Name of the site [text]';
COMMENT ON COLUMN "sites"."kind" IS 'What the site is; suppliers hold no stock [text]';

CREATE TABLE "items" (
    "study_id" INTEGER NOT NULL,
    "item" VARCHAR NOT NULL,
    "kind" VARCHAR NOT NULL,
    "system_min" DOUBLE NOT NULL,
    "system_max" DOUBLE,
    "unit_value" DOUBLE
);
COMMENT ON TABLE "items" IS 'Every material and product.';
COMMENT ON COLUMN "items"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "items"."item" IS 'Name of the item [text]';
COMMENT ON COLUMN "items"."kind" IS 'What the item is [text]';
COMMENT ON COLUMN "items"."system_min" IS 'Least stock wanted across all plants [units]';
COMMENT ON COLUMN "items"."system_max" IS 'Most stock wanted across all plants [units]';
COMMENT ON COLUMN "items"."unit_value" IS 'Book value of stock; blank is the cheapest landed cost [money per unit]';

CREATE TABLE "bom" (
    "study_id" INTEGER NOT NULL,
    "product" VARCHAR NOT NULL,
    "component" VARCHAR NOT NULL,
    "quantity" DOUBLE NOT NULL
);
COMMENT ON TABLE "bom" IS 'Recipes: what one unit of a product consumes. A component may itself be made.';
COMMENT ON COLUMN "bom"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "bom"."product" IS 'Item that is made [text]';
COMMENT ON COLUMN "bom"."component" IS 'Item that is consumed [text]';
COMMENT ON COLUMN "bom"."quantity" IS 'Component consumed for each unit made [units]';

CREATE TABLE "plants" (
    "study_id" INTEGER NOT NULL,
    "plant" VARCHAR NOT NULL,
    "shifts" DOUBLE NOT NULL,
    "hours_per_shift" DOUBLE NOT NULL,
    "setup_hours" DOUBLE NOT NULL,
    "setup_cost" DOUBLE NOT NULL,
    "idle_cost" DOUBLE NOT NULL,
    "extra_shifts" INTEGER NOT NULL,
    "extra_shift_cost" DOUBLE NOT NULL
);
COMMENT ON TABLE "plants" IS 'Working hours and daily costs of each plant. A plant without a row has the defaults.';
COMMENT ON COLUMN "plants"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "plants"."plant" IS 'Plant [text]';
COMMENT ON COLUMN "plants"."shifts" IS 'Regular shifts a day [shifts]';
COMMENT ON COLUMN "plants"."hours_per_shift" IS 'Length of a shift [hours]';
COMMENT ON COLUMN "plants"."setup_hours" IS 'Time to start the plant, on each day that it runs [hours]';
COMMENT ON COLUMN "plants"."setup_cost" IS 'Cost of starting the plant, on each day that it runs [money]';
COMMENT ON COLUMN "plants"."idle_cost" IS 'Cost of a paid hour without work [money per hour]';
COMMENT ON COLUMN "plants"."extra_shifts" IS 'Most extra shifts a day [shifts]';
COMMENT ON COLUMN "plants"."extra_shift_cost" IS 'Cost of one extra shift [money]';

CREATE TABLE "production" (
    "study_id" INTEGER NOT NULL,
    "plant" VARCHAR NOT NULL,
    "product" VARCHAR NOT NULL,
    "units_per_hour" DOUBLE NOT NULL,
    "max_per_day" DOUBLE,
    "unit_cost" DOUBLE NOT NULL,
    "setup_hours" DOUBLE NOT NULL,
    "setup_cost" DOUBLE NOT NULL,
    "min_lot" DOUBLE NOT NULL,
    "lead_days" INTEGER NOT NULL
);
COMMENT ON TABLE "production" IS 'What each plant can make.';
COMMENT ON COLUMN "production"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "production"."plant" IS 'Plant [text]';
COMMENT ON COLUMN "production"."product" IS 'Item that is made [text]';
COMMENT ON COLUMN "production"."units_per_hour" IS 'Rate of output [units per hour]';
COMMENT ON COLUMN "production"."max_per_day" IS 'Output of a day given wholly to this product [units]';
COMMENT ON COLUMN "production"."unit_cost" IS 'Cost of making a unit, without its components [money per unit]';
COMMENT ON COLUMN "production"."setup_hours" IS 'Time to set up, on each day that the product is made [hours]';
COMMENT ON COLUMN "production"."setup_cost" IS 'Cost of setting up, on each day that the product is made [money]';
COMMENT ON COLUMN "production"."min_lot" IS 'Least output on a day that the product is made [units]';
COMMENT ON COLUMN "production"."lead_days" IS 'Days in process; 0 puts output in the same day''s closing stock [days]';

CREATE TABLE "stock" (
    "study_id" INTEGER NOT NULL,
    "site" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "on_hand" DOUBLE NOT NULL,
    "min_stock" DOUBLE NOT NULL,
    "max_stock" DOUBLE,
    "holding_cost" DOUBLE NOT NULL,
    "shortage_penalty" DOUBLE NOT NULL,
    "overstock_penalty" DOUBLE NOT NULL,
    "same_day" BOOLEAN NOT NULL
);
COMMENT ON TABLE "stock" IS 'Opening stock, targets and stock costs. A stock point without a row has the defaults.';
COMMENT ON COLUMN "stock"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "stock"."site" IS 'Plant or warehouse [text]';
COMMENT ON COLUMN "stock"."item" IS 'Item [text]';
COMMENT ON COLUMN "stock"."on_hand" IS 'Stock at the start of day 1 [units]';
COMMENT ON COLUMN "stock"."min_stock" IS 'Soft minimum of closing stock [units]';
COMMENT ON COLUMN "stock"."max_stock" IS 'Soft maximum of stock on hand and on order [units]';
COMMENT ON COLUMN "stock"."holding_cost" IS 'Cost of holding opening stock [money per unit and day]';
COMMENT ON COLUMN "stock"."shortage_penalty" IS 'Steers the planner away from stock below min_stock [money per unit and day]';
COMMENT ON COLUMN "stock"."overstock_penalty" IS 'Steers the planner away from stock above max_stock [money per unit and day]';
COMMENT ON COLUMN "stock"."same_day" IS 'What arrives or is made today may leave today [true or false]';

CREATE TABLE "lanes" (
    "study_id" INTEGER NOT NULL,
    "origin" VARCHAR NOT NULL,
    "destination" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "lead_days" DOUBLE NOT NULL,
    "lead_days_sd" DOUBLE NOT NULL,
    "unit_cost" DOUBLE NOT NULL,
    "transit_cost" DOUBLE NOT NULL,
    "capacity" DOUBLE,
    "min_order" DOUBLE NOT NULL,
    "multiple" DOUBLE NOT NULL,
    "order_cost" DOUBLE NOT NULL
);
COMMENT ON TABLE "lanes" IS 'Ways to buy an item or to move it between sites.';
COMMENT ON COLUMN "lanes"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "lanes"."origin" IS 'Site that sends [text]';
COMMENT ON COLUMN "lanes"."destination" IS 'Site that receives [text]';
COMMENT ON COLUMN "lanes"."item" IS 'Item [text]';
COMMENT ON COLUMN "lanes"."lead_days" IS 'Mean days on the way; 0 arrives at the end of the same day [days]';
COMMENT ON COLUMN "lanes"."lead_days_sd" IS 'Standard deviation of the lead time [days]';
COMMENT ON COLUMN "lanes"."unit_cost" IS 'Purchase and freight cost, charged on shipping [money per unit]';
COMMENT ON COLUMN "lanes"."transit_cost" IS 'Cost of goods on the way [money per unit and day]';
COMMENT ON COLUMN "lanes"."capacity" IS 'Most that can be sent in a day [units]';
COMMENT ON COLUMN "lanes"."min_order" IS 'Smallest shipment [units]';
COMMENT ON COLUMN "lanes"."multiple" IS 'Shipments are whole multiples of this; 0 allows any size [units]';
COMMENT ON COLUMN "lanes"."order_cost" IS 'Fixed cost of a shipment [money]';

CREATE TABLE "markets" (
    "study_id" INTEGER NOT NULL,
    "site" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "price" DOUBLE NOT NULL,
    "daily_demand" DOUBLE,
    "demand_sd" DOUBLE,
    "delivery_cost" DOUBLE NOT NULL,
    "lost_sale_cost" DOUBLE NOT NULL,
    "distribution" VARCHAR NOT NULL,
    "backorder_cost" DOUBLE,
    "backlog" DOUBLE NOT NULL
);
COMMENT ON TABLE "markets" IS 'Where an item is sold, at what price, and how much is asked for.';
COMMENT ON COLUMN "markets"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "markets"."site" IS 'Plant or warehouse that serves the customers [text]';
COMMENT ON COLUMN "markets"."item" IS 'Item [text]';
COMMENT ON COLUMN "markets"."price" IS 'What a sold unit brings in, before the costs in these tables [money per unit]';
COMMENT ON COLUMN "markets"."daily_demand" IS 'Mean demand; blank is estimated from history [units per day]';
COMMENT ON COLUMN "markets"."demand_sd" IS 'Standard deviation of a day''s demand; blank is estimated from history [units]';
COMMENT ON COLUMN "markets"."delivery_cost" IS 'Cost of delivering from the site''s own stock [money per unit]';
COMMENT ON COLUMN "markets"."lost_sale_cost" IS 'Goodwill lost with a sale, beyond its margin [money per unit]';
COMMENT ON COLUMN "markets"."distribution" IS 'How demand is drawn [text]';
COMMENT ON COLUMN "markets"."backorder_cost" IS 'Cost of keeping a customer waiting; blank loses the sale instead [money per unit and day]';
COMMENT ON COLUMN "markets"."backlog" IS 'Orders waiting at the start of day 1 [units]';

CREATE TABLE "expedites" (
    "study_id" INTEGER NOT NULL,
    "origin" VARCHAR NOT NULL,
    "destination" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "unit_cost" DOUBLE NOT NULL
);
COMMENT ON TABLE "expedites" IS 'Ways to serve a market''s customers today from another site.';
COMMENT ON COLUMN "expedites"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "expedites"."origin" IS 'Site that sends [text]';
COMMENT ON COLUMN "expedites"."destination" IS 'Site of the market that is served [text]';
COMMENT ON COLUMN "expedites"."item" IS 'Item [text]';
COMMENT ON COLUMN "expedites"."unit_cost" IS 'Whole cost of reaching the customer today [money per unit]';

CREATE TABLE "in_transit" (
    "study_id" INTEGER NOT NULL,
    "origin" VARCHAR NOT NULL,
    "destination" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "quantity" DOUBLE NOT NULL,
    "arrival" INTEGER NOT NULL
);
COMMENT ON TABLE "in_transit" IS 'Open orders at the start. A plant as both origin and destination means work in process.';
COMMENT ON COLUMN "in_transit"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "in_transit"."origin" IS 'Site that sent the goods [text]';
COMMENT ON COLUMN "in_transit"."destination" IS 'Site that receives them [text]';
COMMENT ON COLUMN "in_transit"."item" IS 'Item [text]';
COMMENT ON COLUMN "in_transit"."quantity" IS 'Quantity on the way [units]';
COMMENT ON COLUMN "in_transit"."arrival" IS 'Day at whose end the goods arrive [day number]';

CREATE TABLE "demand" (
    "study_id" INTEGER NOT NULL,
    "site" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "day" INTEGER NOT NULL,
    "quantity" DOUBLE NOT NULL,
    "replication" INTEGER
);
COMMENT ON TABLE "demand" IS 'Actual demand. Simulated days are replayed; earlier days are history.';
COMMENT ON COLUMN "demand"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "demand"."site" IS 'Site of the market [text]';
COMMENT ON COLUMN "demand"."item" IS 'Item [text]';
COMMENT ON COLUMN "demand"."day" IS 'Day of the demand [day number]';
COMMENT ON COLUMN "demand"."quantity" IS 'Quantity asked for; rows of one day are summed [units]';
COMMENT ON COLUMN "demand"."replication" IS 'The one replication that the row is for [number]';

CREATE TABLE "forecast" (
    "study_id" INTEGER NOT NULL,
    "site" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "day" INTEGER NOT NULL,
    "quantity" DOUBLE NOT NULL
);
COMMENT ON TABLE "forecast" IS 'Expected demand by day. It replaces daily_demand on its days.';
COMMENT ON COLUMN "forecast"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "forecast"."site" IS 'Site of the market [text]';
COMMENT ON COLUMN "forecast"."item" IS 'Item [text]';
COMMENT ON COLUMN "forecast"."day" IS 'Day of the demand [day number]';
COMMENT ON COLUMN "forecast"."quantity" IS 'Expected quantity; rows of one day are summed [units]';

CREATE TABLE "supply" (
    "study_id" INTEGER NOT NULL,
    "supplier" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "max_per_day" DOUBLE NOT NULL
);
COMMENT ON TABLE "supply" IS 'Limits on what a supplier can send.';
COMMENT ON COLUMN "supply"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "supply"."supplier" IS 'Supplier [text]';
COMMENT ON COLUMN "supply"."item" IS 'Item [text]';
COMMENT ON COLUMN "supply"."max_per_day" IS 'Most that it sends in a day, to all sites together [units]';

CREATE TABLE "calendar" (
    "study_id" INTEGER NOT NULL,
    "site" VARCHAR NOT NULL,
    "day" INTEGER,
    "weekday" VARCHAR,
    "capacity_factor" DOUBLE NOT NULL
);
COMMENT ON TABLE "calendar" IS 'Days on which a site works less, more or not at all. A day''s row beats its weekday''s.';
COMMENT ON COLUMN "calendar"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "calendar"."site" IS 'Site [text]';
COMMENT ON COLUMN "calendar"."day" IS 'A single day [day number]';
COMMENT ON COLUMN "calendar"."weekday" IS 'A day of every week [text]';
COMMENT ON COLUMN "calendar"."capacity_factor" IS 'Share of the usual capacity; 0 is closed [factor]';

CREATE TABLE "settings" (
    "study_id" INTEGER NOT NULL,
    "name" VARCHAR NOT NULL,
    "value" VARCHAR NOT NULL
);
COMMENT ON TABLE "settings" IS 'Settings of the study, one to a row.';
COMMENT ON COLUMN "settings"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "settings"."name" IS 'Name of the setting [text]';
COMMENT ON COLUMN "settings"."value" IS 'Its value [text]';

CREATE TABLE "policies" (
    "study_id" INTEGER NOT NULL,
    "policy" VARCHAR NOT NULL,
    "method" VARCHAR NOT NULL,
    "horizon" INTEGER,
    "replan_days" INTEGER NOT NULL,
    "integer_days" INTEGER,
    "gap" DOUBLE NOT NULL,
    "time_limit" DOUBLE,
    "knows_today" BOOLEAN NOT NULL,
    "knows_end" BOOLEAN,
    "position" INTEGER NOT NULL
);
COMMENT ON TABLE "policies" IS 'The ways of planning to compare.';
COMMENT ON COLUMN "policies"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "policies"."policy" IS 'Name of the policy [text]';
COMMENT ON COLUMN "policies"."method" IS 'How the planner decides [text]';
COMMENT ON COLUMN "policies"."horizon" IS 'Days planned; blank covers the longest chain [days]';
COMMENT ON COLUMN "policies"."replan_days" IS 'Days between plans [days]';
COMMENT ON COLUMN "policies"."integer_days" IS 'Days whose yes/no decisions are whole; blank is replan_days [days]';
COMMENT ON COLUMN "policies"."gap" IS 'Relative gap at which a solve stops [share]';
COMMENT ON COLUMN "policies"."time_limit" IS 'Most time for one solve; blank is no limit, or 600 with --exact [seconds]';
COMMENT ON COLUMN "policies"."knows_today" IS 'The planner sees today''s demand before it decides [true or false]';
COMMENT ON COLUMN "policies"."knows_end" IS 'The business ends with the run; blank is no, except for hedged where every unit_value is 0 [true or false]';
COMMENT ON COLUMN "policies"."position" IS 'Place of the row in its input table, from 1 [number]';

CREATE TABLE "scenarios" (
    "study_id" INTEGER NOT NULL,
    "scenario" VARCHAR NOT NULL,
    "opening_stock" VARCHAR NOT NULL,
    "description" VARCHAR,
    "demand_correlation" DOUBLE NOT NULL,
    "demand_persistence" DOUBLE NOT NULL,
    "position" INTEGER NOT NULL
);
COMMENT ON TABLE "scenarios" IS 'The worlds in which each policy is run.';
COMMENT ON COLUMN "scenarios"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "scenarios"."scenario" IS 'Name of the scenario [text]';
COMMENT ON COLUMN "scenarios"."opening_stock" IS 'on_hand as given, or drawn between min_stock and max_stock [text]';
COMMENT ON COLUMN "scenarios"."description" IS 'A note for the report [text]';
COMMENT ON COLUMN "scenarios"."demand_correlation" IS 'Correlation of demand between any two markets on a day [share]';
COMMENT ON COLUMN "scenarios"."demand_persistence" IS 'Correlation of a market''s demand from one day to the next [share]';
COMMENT ON COLUMN "scenarios"."position" IS 'Place of the row in its input table, from 1 [number]';

CREATE TABLE "disruptions" (
    "study_id" INTEGER NOT NULL,
    "scenario" VARCHAR NOT NULL,
    "kind" VARCHAR NOT NULL,
    "site_kind" VARCHAR,
    "site" VARCHAR,
    "item" VARCHAR,
    "destination" VARCHAR,
    "start" INTEGER NOT NULL,
    "days" INTEGER,
    "share" DOUBLE NOT NULL,
    "severity" DOUBLE NOT NULL,
    "chance" DOUBLE,
    "notice_days" INTEGER NOT NULL,
    "position" INTEGER NOT NULL
);
COMMENT ON TABLE "disruptions" IS 'What goes wrong in a scenario. A blank filter fits everything.';
COMMENT ON COLUMN "disruptions"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "disruptions"."scenario" IS 'Scenario [text]';
COMMENT ON COLUMN "disruptions"."kind" IS 'What happens [text]';
COMMENT ON COLUMN "disruptions"."site_kind" IS 'Filter: kind of the site [text]';
COMMENT ON COLUMN "disruptions"."site" IS 'Filter: site, or a lane''s origin [text]';
COMMENT ON COLUMN "disruptions"."item" IS 'Filter: item [text]';
COMMENT ON COLUMN "disruptions"."destination" IS 'Filter: a lane''s destination [text]';
COMMENT ON COLUMN "disruptions"."start" IS 'First day, or the first on which it may strike by chance [day number]';
COMMENT ON COLUMN "disruptions"."days" IS 'How long it lasts; blank is to the end [days]';
COMMENT ON COLUMN "disruptions"."share" IS 'Share of the fitting rows that are hit, picked at random [share]';
COMMENT ON COLUMN "disruptions"."severity" IS 'Share of stock or capacity lost; days added by lane_delay; share added by demand_surge [number]';
COMMENT ON COLUMN "disruptions"."chance" IS 'Chance that it strikes on each day; blank strikes once, at start [share]';
COMMENT ON COLUMN "disruptions"."notice_days" IS 'Days of warning that the planner gets [days]';
COMMENT ON COLUMN "disruptions"."position" IS 'Place of the row in its input table, from 1 [number]';

CREATE TABLE "changes" (
    "study_id" INTEGER NOT NULL,
    "scenario" VARCHAR NOT NULL,
    "table_name" VARCHAR NOT NULL,
    "column_name" VARCHAR NOT NULL,
    "site" VARCHAR,
    "item" VARCHAR,
    "value" DOUBLE,
    "factor" DOUBLE,
    "position" INTEGER NOT NULL
);
COMMENT ON TABLE "changes" IS 'What a scenario alters in the network, applied in the order given. A blank filter fits everything.';
COMMENT ON COLUMN "changes"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "changes"."scenario" IS 'Scenario [text]';
COMMENT ON COLUMN "changes"."table_name" IS 'Table to change [text]';
COMMENT ON COLUMN "changes"."column_name" IS 'A column of numbers in that table [text]';
COMMENT ON COLUMN "changes"."site" IS 'Filter: site; either end of a lane or expedite [text]';
COMMENT ON COLUMN "changes"."item" IS 'Filter: item [text]';
COMMENT ON COLUMN "changes"."value" IS 'New value [the column''s unit]';
COMMENT ON COLUMN "changes"."factor" IS 'Multiplies the old value [factor]';
COMMENT ON COLUMN "changes"."position" IS 'Place of the row in its input table, from 1 [number]';

CREATE TABLE "stock_terms" (
    "study_id" INTEGER NOT NULL,
    "site" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "on_hand" DOUBLE NOT NULL,
    "min_stock" DOUBLE NOT NULL,
    "max_stock" DOUBLE,
    "holding_cost" DOUBLE NOT NULL,
    "shortage_penalty" DOUBLE NOT NULL,
    "overstock_penalty" DOUBLE NOT NULL,
    "same_day" BOOLEAN NOT NULL,
    "scenario" VARCHAR NOT NULL,
    "site_kind" VARCHAR NOT NULL,
    "item_kind" VARCHAR NOT NULL,
    "unit_value" DOUBLE NOT NULL
);
COMMENT ON TABLE "stock_terms" IS 'Every stock point, per scenario.';
COMMENT ON COLUMN "stock_terms"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "stock_terms"."site" IS 'Plant or warehouse [text]';
COMMENT ON COLUMN "stock_terms"."item" IS 'Item [text]';
COMMENT ON COLUMN "stock_terms"."on_hand" IS 'Stock at the start of day 1 [units]';
COMMENT ON COLUMN "stock_terms"."min_stock" IS 'Soft minimum of closing stock [units]';
COMMENT ON COLUMN "stock_terms"."max_stock" IS 'Soft maximum of stock on hand and on order [units]';
COMMENT ON COLUMN "stock_terms"."holding_cost" IS 'Cost of holding opening stock [money per unit and day]';
COMMENT ON COLUMN "stock_terms"."shortage_penalty" IS 'Steers the planner away from stock below min_stock [money per unit and day]';
COMMENT ON COLUMN "stock_terms"."overstock_penalty" IS 'Steers the planner away from stock above max_stock [money per unit and day]';
COMMENT ON COLUMN "stock_terms"."same_day" IS 'What arrives or is made today may leave today [true or false]';
COMMENT ON COLUMN "stock_terms"."scenario" IS 'Scenario [text]';
COMMENT ON COLUMN "stock_terms"."site_kind" IS 'Plant or warehouse [text]';
COMMENT ON COLUMN "stock_terms"."item_kind" IS 'Material or product [text]';
COMMENT ON COLUMN "stock_terms"."unit_value" IS 'Book value of a unit here or on its way here [money per unit]';

CREATE TABLE "lane_terms" (
    "study_id" INTEGER NOT NULL,
    "origin" VARCHAR NOT NULL,
    "destination" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "lead_days" DOUBLE NOT NULL,
    "lead_days_sd" DOUBLE NOT NULL,
    "unit_cost" DOUBLE NOT NULL,
    "transit_cost" DOUBLE NOT NULL,
    "capacity" DOUBLE,
    "min_order" DOUBLE NOT NULL,
    "multiple" DOUBLE NOT NULL,
    "order_cost" DOUBLE NOT NULL,
    "scenario" VARCHAR NOT NULL
);
COMMENT ON TABLE "lane_terms" IS 'Every lane, per scenario.';
COMMENT ON COLUMN "lane_terms"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "lane_terms"."origin" IS 'Site that sends [text]';
COMMENT ON COLUMN "lane_terms"."destination" IS 'Site that receives [text]';
COMMENT ON COLUMN "lane_terms"."item" IS 'Item [text]';
COMMENT ON COLUMN "lane_terms"."lead_days" IS 'Mean days on the way; 0 arrives at the end of the same day [days]';
COMMENT ON COLUMN "lane_terms"."lead_days_sd" IS 'Standard deviation of the lead time [days]';
COMMENT ON COLUMN "lane_terms"."unit_cost" IS 'Purchase and freight cost, charged on shipping [money per unit]';
COMMENT ON COLUMN "lane_terms"."transit_cost" IS 'Cost of goods on the way [money per unit and day]';
COMMENT ON COLUMN "lane_terms"."capacity" IS 'Most that can be sent in a day [units]';
COMMENT ON COLUMN "lane_terms"."min_order" IS 'Smallest shipment [units]';
COMMENT ON COLUMN "lane_terms"."multiple" IS 'Shipments are whole multiples of this; 0 allows any size [units]';
COMMENT ON COLUMN "lane_terms"."order_cost" IS 'Fixed cost of a shipment [money]';
COMMENT ON COLUMN "lane_terms"."scenario" IS 'Scenario [text]';

CREATE TABLE "market_terms" (
    "study_id" INTEGER NOT NULL,
    "site" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "price" DOUBLE NOT NULL,
    "daily_demand" DOUBLE,
    "demand_sd" DOUBLE,
    "delivery_cost" DOUBLE NOT NULL,
    "lost_sale_cost" DOUBLE NOT NULL,
    "distribution" VARCHAR NOT NULL,
    "backorder_cost" DOUBLE,
    "backlog" DOUBLE NOT NULL,
    "scenario" VARCHAR NOT NULL
);
COMMENT ON TABLE "market_terms" IS 'Every market, per scenario, with its demand estimated where the input left it blank.';
COMMENT ON COLUMN "market_terms"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "market_terms"."site" IS 'Plant or warehouse that serves the customers [text]';
COMMENT ON COLUMN "market_terms"."item" IS 'Item [text]';
COMMENT ON COLUMN "market_terms"."price" IS 'What a sold unit brings in, before the costs in these tables [money per unit]';
COMMENT ON COLUMN "market_terms"."daily_demand" IS 'Mean demand; blank is estimated from history [units per day]';
COMMENT ON COLUMN "market_terms"."demand_sd" IS 'Standard deviation of a day''s demand; blank is estimated from history [units]';
COMMENT ON COLUMN "market_terms"."delivery_cost" IS 'Cost of delivering from the site''s own stock [money per unit]';
COMMENT ON COLUMN "market_terms"."lost_sale_cost" IS 'Goodwill lost with a sale, beyond its margin [money per unit]';
COMMENT ON COLUMN "market_terms"."distribution" IS 'How demand is drawn [text]';
COMMENT ON COLUMN "market_terms"."backorder_cost" IS 'Cost of keeping a customer waiting; blank loses the sale instead [money per unit and day]';
COMMENT ON COLUMN "market_terms"."backlog" IS 'Orders waiting at the start of day 1 [units]';
COMMENT ON COLUMN "market_terms"."scenario" IS 'Scenario [text]';

CREATE TABLE "plant_terms" (
    "study_id" INTEGER NOT NULL,
    "plant" VARCHAR NOT NULL,
    "shifts" DOUBLE NOT NULL,
    "hours_per_shift" DOUBLE NOT NULL,
    "setup_hours" DOUBLE NOT NULL,
    "setup_cost" DOUBLE NOT NULL,
    "idle_cost" DOUBLE NOT NULL,
    "extra_shifts" INTEGER NOT NULL,
    "extra_shift_cost" DOUBLE NOT NULL,
    "scenario" VARCHAR NOT NULL
);
COMMENT ON TABLE "plant_terms" IS 'Every plant, per scenario.';
COMMENT ON COLUMN "plant_terms"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "plant_terms"."plant" IS 'Plant [text]';
COMMENT ON COLUMN "plant_terms"."shifts" IS 'Regular shifts a day [shifts]';
COMMENT ON COLUMN "plant_terms"."hours_per_shift" IS 'Length of a shift [hours]';
COMMENT ON COLUMN "plant_terms"."setup_hours" IS 'Time to start the plant, on each day that it runs [hours]';
COMMENT ON COLUMN "plant_terms"."setup_cost" IS 'Cost of starting the plant, on each day that it runs [money]';
COMMENT ON COLUMN "plant_terms"."idle_cost" IS 'Cost of a paid hour without work [money per hour]';
COMMENT ON COLUMN "plant_terms"."extra_shifts" IS 'Most extra shifts a day [shifts]';
COMMENT ON COLUMN "plant_terms"."extra_shift_cost" IS 'Cost of one extra shift [money]';
COMMENT ON COLUMN "plant_terms"."scenario" IS 'Scenario [text]';

CREATE TABLE "production_terms" (
    "study_id" INTEGER NOT NULL,
    "plant" VARCHAR NOT NULL,
    "product" VARCHAR NOT NULL,
    "units_per_hour" DOUBLE NOT NULL,
    "max_per_day" DOUBLE,
    "unit_cost" DOUBLE NOT NULL,
    "setup_hours" DOUBLE NOT NULL,
    "setup_cost" DOUBLE NOT NULL,
    "min_lot" DOUBLE NOT NULL,
    "lead_days" INTEGER NOT NULL,
    "scenario" VARCHAR NOT NULL
);
COMMENT ON TABLE "production_terms" IS 'What each plant can make, per scenario.';
COMMENT ON COLUMN "production_terms"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "production_terms"."plant" IS 'Plant [text]';
COMMENT ON COLUMN "production_terms"."product" IS 'Item that is made [text]';
COMMENT ON COLUMN "production_terms"."units_per_hour" IS 'Rate of output [units per hour]';
COMMENT ON COLUMN "production_terms"."max_per_day" IS 'Output of a day given wholly to this product [units]';
COMMENT ON COLUMN "production_terms"."unit_cost" IS 'Cost of making a unit, without its components [money per unit]';
COMMENT ON COLUMN "production_terms"."setup_hours" IS 'Time to set up, on each day that the product is made [hours]';
COMMENT ON COLUMN "production_terms"."setup_cost" IS 'Cost of setting up, on each day that the product is made [money]';
COMMENT ON COLUMN "production_terms"."min_lot" IS 'Least output on a day that the product is made [units]';
COMMENT ON COLUMN "production_terms"."lead_days" IS 'Days in process; 0 puts output in the same day''s closing stock [days]';
COMMENT ON COLUMN "production_terms"."scenario" IS 'Scenario [text]';

CREATE TABLE "expedite_terms" (
    "study_id" INTEGER NOT NULL,
    "origin" VARCHAR NOT NULL,
    "destination" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "unit_cost" DOUBLE NOT NULL,
    "scenario" VARCHAR NOT NULL
);
COMMENT ON TABLE "expedite_terms" IS 'Every way to expedite, per scenario.';
COMMENT ON COLUMN "expedite_terms"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "expedite_terms"."origin" IS 'Site that sends [text]';
COMMENT ON COLUMN "expedite_terms"."destination" IS 'Site of the market that is served [text]';
COMMENT ON COLUMN "expedite_terms"."item" IS 'Item [text]';
COMMENT ON COLUMN "expedite_terms"."unit_cost" IS 'Whole cost of reaching the customer today [money per unit]';
COMMENT ON COLUMN "expedite_terms"."scenario" IS 'Scenario [text]';

CREATE TABLE "plans" (
    "run_id" INTEGER NOT NULL,
    "day" INTEGER NOT NULL,
    "objective_value" DOUBLE,
    "bound" DOUBLE,
    "status" VARCHAR NOT NULL,
    "seconds" DOUBLE NOT NULL
);
COMMENT ON TABLE "plans" IS 'One row per solve.';
COMMENT ON COLUMN "plans"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "plans"."day" IS 'Day, from 1 [day number]';
COMMENT ON COLUMN "plans"."objective_value" IS 'Value of the plan, constants included [money]';
COMMENT ON COLUMN "plans"."bound" IS 'Proven limit on that value [money]';
COMMENT ON COLUMN "plans"."status" IS 'optimal (within the gap), time_limit, node_limit, size_limit, or rule where nothing is solved [text]';
COMMENT ON COLUMN "plans"."seconds" IS 'Time to build and solve [seconds]';

CREATE TABLE "plan_lines" (
    "run_id" INTEGER NOT NULL,
    "day" INTEGER NOT NULL,
    "for_day" INTEGER NOT NULL,
    "action" VARCHAR NOT NULL,
    "site" VARCHAR NOT NULL,
    "destination" VARCHAR,
    "item" VARCHAR,
    "quantity" DOUBLE NOT NULL
);
COMMENT ON TABLE "plan_lines" IS 'One row per planned action. `day` is when the plan was made.';
COMMENT ON COLUMN "plan_lines"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "plan_lines"."day" IS 'Day, from 1 [day number]';
COMMENT ON COLUMN "plan_lines"."for_day" IS 'Day on which the action is to be taken [day number]';
COMMENT ON COLUMN "plan_lines"."action" IS 'buy, ship, make, expedite, sell or extra_shift [text]';
COMMENT ON COLUMN "plan_lines"."site" IS 'Site that acts: the supplier, the sender, the plant or the market''s site [text]';
COMMENT ON COLUMN "plan_lines"."destination" IS 'Site that receives [text]';
COMMENT ON COLUMN "plan_lines"."item" IS 'Item [text]';
COMMENT ON COLUMN "plan_lines"."quantity" IS 'Planned quantity [units, or shifts]';

CREATE TABLE "stock_daily" (
    "run_id" INTEGER NOT NULL,
    "day" INTEGER NOT NULL,
    "site" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "opening" DOUBLE NOT NULL,
    "received" DOUBLE NOT NULL,
    "produced" DOUBLE NOT NULL,
    "consumed" DOUBLE NOT NULL,
    "shipped" DOUBLE NOT NULL,
    "expedited" DOUBLE NOT NULL,
    "sold" DOUBLE NOT NULL,
    "destroyed" DOUBLE NOT NULL,
    "closing" DOUBLE NOT NULL,
    "target" DOUBLE NOT NULL
);
COMMENT ON TABLE "stock_daily" IS 'One row per day and stock point.';
COMMENT ON COLUMN "stock_daily"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "stock_daily"."day" IS 'Day, from 1 [day number]';
COMMENT ON COLUMN "stock_daily"."site" IS 'Site [text]';
COMMENT ON COLUMN "stock_daily"."item" IS 'Item [text]';
COMMENT ON COLUMN "stock_daily"."opening" IS 'Stock at the start of the day, before any loss [units]';
COMMENT ON COLUMN "stock_daily"."received" IS 'Arrived on lanes [units]';
COMMENT ON COLUMN "stock_daily"."produced" IS 'Finished here [units]';
COMMENT ON COLUMN "stock_daily"."consumed" IS 'Used in recipes [units]';
COMMENT ON COLUMN "stock_daily"."shipped" IS 'Sent on lanes [units]';
COMMENT ON COLUMN "stock_daily"."expedited" IS 'Sent straight to another site''s customers [units]';
COMMENT ON COLUMN "stock_daily"."sold" IS 'Sold to this site''s customers [units]';
COMMENT ON COLUMN "stock_daily"."destroyed" IS 'Lost to a disruption [units]';
COMMENT ON COLUMN "stock_daily"."closing" IS 'Stock at the end of the day [units]';
COMMENT ON COLUMN "stock_daily"."target" IS 'Closing stock that the policy aimed to keep as a buffer [units]';

CREATE TABLE "sales_daily" (
    "run_id" INTEGER NOT NULL,
    "day" INTEGER NOT NULL,
    "site" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "demand" DOUBLE NOT NULL,
    "sold" DOUBLE NOT NULL,
    "expedited" DOUBLE NOT NULL,
    "lost" DOUBLE NOT NULL,
    "backlog" DOUBLE NOT NULL,
    "forecast" DOUBLE NOT NULL
);
COMMENT ON TABLE "sales_daily" IS 'One row per day and market.';
COMMENT ON COLUMN "sales_daily"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "sales_daily"."day" IS 'Day, from 1 [day number]';
COMMENT ON COLUMN "sales_daily"."site" IS 'Site [text]';
COMMENT ON COLUMN "sales_daily"."item" IS 'Item [text]';
COMMENT ON COLUMN "sales_daily"."demand" IS 'Asked for on the day [units]';
COMMENT ON COLUMN "sales_daily"."sold" IS 'Delivered from the site''s own stock [units]';
COMMENT ON COLUMN "sales_daily"."expedited" IS 'Delivered from another site [units]';
COMMENT ON COLUMN "sales_daily"."lost" IS 'Demand that went away unmet [units]';
COMMENT ON COLUMN "sales_daily"."backlog" IS 'Orders waiting at the end of the day [units]';
COMMENT ON COLUMN "sales_daily"."forecast" IS 'Demand expected for the day, before any disruption [units]';

CREATE TABLE "production_daily" (
    "run_id" INTEGER NOT NULL,
    "day" INTEGER NOT NULL,
    "plant" VARCHAR NOT NULL,
    "product" VARCHAR NOT NULL,
    "quantity" DOUBLE NOT NULL,
    "ready_day" INTEGER NOT NULL
);
COMMENT ON TABLE "production_daily" IS 'One row per day, plant and product.';
COMMENT ON COLUMN "production_daily"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "production_daily"."day" IS 'Day, from 1 [day number]';
COMMENT ON COLUMN "production_daily"."plant" IS 'Plant [text]';
COMMENT ON COLUMN "production_daily"."product" IS 'Item that is made [text]';
COMMENT ON COLUMN "production_daily"."quantity" IS 'Started on the day [units]';
COMMENT ON COLUMN "production_daily"."ready_day" IS 'Day at whose end it joins the stock [day number]';

CREATE TABLE "plant_daily" (
    "run_id" INTEGER NOT NULL,
    "day" INTEGER NOT NULL,
    "plant" VARCHAR NOT NULL,
    "running" BOOLEAN NOT NULL,
    "busy_hours" DOUBLE NOT NULL,
    "idle_hours" DOUBLE NOT NULL,
    "extra_shifts" INTEGER NOT NULL,
    "setup_hours" DOUBLE NOT NULL
);
COMMENT ON TABLE "plant_daily" IS 'One row per day and plant. Busy, setup and idle hours add up to the paid hours.';
COMMENT ON COLUMN "plant_daily"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "plant_daily"."day" IS 'Day, from 1 [day number]';
COMMENT ON COLUMN "plant_daily"."plant" IS 'Plant [text]';
COMMENT ON COLUMN "plant_daily"."running" IS 'The plant was started [true or false]';
COMMENT ON COLUMN "plant_daily"."busy_hours" IS 'Time spent making [hours]';
COMMENT ON COLUMN "plant_daily"."idle_hours" IS 'Paid time without work [hours]';
COMMENT ON COLUMN "plant_daily"."extra_shifts" IS 'Extra shifts worked [shifts]';
COMMENT ON COLUMN "plant_daily"."setup_hours" IS 'Time spent on plant and product setups [hours]';

CREATE TABLE "shipments" (
    "run_id" INTEGER NOT NULL,
    "day" INTEGER NOT NULL,
    "arrival_day" INTEGER NOT NULL,
    "origin" VARCHAR NOT NULL,
    "destination" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "quantity" DOUBLE NOT NULL,
    "expedited" BOOLEAN NOT NULL,
    "due_day" INTEGER NOT NULL
);
COMMENT ON TABLE "shipments" IS 'One row per shipment.';
COMMENT ON COLUMN "shipments"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "shipments"."day" IS 'Day of sending; 0 for opening in_transit [day number]';
COMMENT ON COLUMN "shipments"."arrival_day" IS 'Day at whose end it arrives [day number]';
COMMENT ON COLUMN "shipments"."origin" IS 'Site that sends [text]';
COMMENT ON COLUMN "shipments"."destination" IS 'Site that receives [text]';
COMMENT ON COLUMN "shipments"."item" IS 'Item [text]';
COMMENT ON COLUMN "shipments"."quantity" IS 'Quantity sent [units]';
COMMENT ON COLUMN "shipments"."expedited" IS 'It went straight to the destination''s customers [true or false]';
COMMENT ON COLUMN "shipments"."due_day" IS 'Arrival day at the lane''s usual lead time [day number]';

CREATE TABLE "disruption_log" (
    "run_id" INTEGER NOT NULL,
    "kind" VARCHAR NOT NULL,
    "site" VARCHAR NOT NULL,
    "destination" VARCHAR,
    "item" VARCHAR,
    "first_day" INTEGER NOT NULL,
    "last_day" INTEGER NOT NULL,
    "severity" DOUBLE NOT NULL
);
COMMENT ON TABLE "disruption_log" IS 'One row per disruption that struck, and per thing that it hit.';
COMMENT ON COLUMN "disruption_log"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "disruption_log"."kind" IS 'What happened [text]';
COMMENT ON COLUMN "disruption_log"."site" IS 'Site that was hit, or the lane''s origin [text]';
COMMENT ON COLUMN "disruption_log"."destination" IS 'The lane''s destination [text]';
COMMENT ON COLUMN "disruption_log"."item" IS 'Item; blank for a whole site [text]';
COMMENT ON COLUMN "disruption_log"."first_day" IS 'First day [day number]';
COMMENT ON COLUMN "disruption_log"."last_day" IS 'Last day, within the run [day number]';
COMMENT ON COLUMN "disruption_log"."severity" IS 'As in the disruptions table [number]';

CREATE TABLE "verdicts" (
    "study_id" INTEGER NOT NULL,
    "scenario" VARCHAR NOT NULL,
    "best_policy" VARCHAR NOT NULL,
    "settled" BOOLEAN NOT NULL,
    "verdict" VARCHAR NOT NULL
);
COMMENT ON TABLE "verdicts" IS 'One row per scenario: which policy earns most, and how surely.';
COMMENT ON COLUMN "verdicts"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "verdicts"."scenario" IS 'Scenario [text]';
COMMENT ON COLUMN "verdicts"."best_policy" IS 'Policy with the highest mean economic_contribution [text]';
COMMENT ON COLUMN "verdicts"."settled" IS 'Its lead over every other policy is significant [true or false]';
COMMENT ON COLUMN "verdicts"."verdict" IS 'The finding in a sentence or two [text]';

CREATE TABLE "policy_means" (
    "study_id" INTEGER NOT NULL,
    "scenario" VARCHAR NOT NULL,
    "policy" VARCHAR NOT NULL,
    "rank" INTEGER NOT NULL,
    "replications" INTEGER NOT NULL,
    "daily_mean" DOUBLE NOT NULL,
    "low" DOUBLE,
    "high" DOUBLE
);
COMMENT ON TABLE "policy_means" IS 'One row per scenario and policy.';
COMMENT ON COLUMN "policy_means"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "policy_means"."scenario" IS 'Scenario [text]';
COMMENT ON COLUMN "policy_means"."policy" IS 'Policy [text]';
COMMENT ON COLUMN "policy_means"."rank" IS 'Place by daily_mean, from 1 for the highest [number]';
COMMENT ON COLUMN "policy_means"."replications" IS 'Runs behind the mean [count]';
COMMENT ON COLUMN "policy_means"."daily_mean" IS 'Mean economic_contribution [money per day]';
COMMENT ON COLUMN "policy_means"."low" IS 'Lower end of the mean''s 95% interval; blank for one replication [money per day]';
COMMENT ON COLUMN "policy_means"."high" IS 'Upper end of the mean''s 95% interval; blank for one replication [money per day]';

CREATE TABLE "paired_differences" (
    "study_id" INTEGER NOT NULL,
    "scenario" VARCHAR NOT NULL,
    "policy" VARCHAR NOT NULL,
    "other_policy" VARCHAR NOT NULL,
    "daily_difference" DOUBLE NOT NULL,
    "low" DOUBLE,
    "high" DOUBLE,
    "significant" BOOLEAN NOT NULL,
    "p_value" DOUBLE,
    "tukey_p_value" DOUBLE,
    "replications_needed" INTEGER
);
COMMENT ON TABLE "paired_differences" IS 'One row per scenario and pair of policies. A scenario''s intervals hold together at 95% (Bonferroni).';
COMMENT ON COLUMN "paired_differences"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "paired_differences"."scenario" IS 'Scenario [text]';
COMMENT ON COLUMN "paired_differences"."policy" IS 'The policy of the better rank [text]';
COMMENT ON COLUMN "paired_differences"."other_policy" IS 'The policy of the worse rank [text]';
COMMENT ON COLUMN "paired_differences"."daily_difference" IS 'Mean lead of policy in economic_contribution [money per day]';
COMMENT ON COLUMN "paired_differences"."low" IS 'Lower end of the lead''s interval; blank for one replication [money per day]';
COMMENT ON COLUMN "paired_differences"."high" IS 'Upper end of the lead''s interval; blank for one replication [money per day]';
COMMENT ON COLUMN "paired_differences"."significant" IS 'The interval leaves out zero [true or false]';
COMMENT ON COLUMN "paired_differences"."p_value" IS 'Of the paired t test, corrected; blank if nothing varies [probability]';
COMMENT ON COLUMN "paired_differences"."tukey_p_value" IS 'Of Tukey''s test, which ignores the pairing [probability]';
COMMENT ON COLUMN "paired_differences"."replications_needed" IS 'Replications with an 80% chance to show this lead; blank if it is shown or over 10,000 are needed [count]';

CREATE TABLE "gross_anova" (
    "study_id" INTEGER NOT NULL,
    "scenario" VARCHAR NOT NULL,
    "item" VARCHAR,
    "error_df" INTEGER NOT NULL,
    "error_mean_square" DOUBLE,
    "f_value" DOUBLE,
    "p_value" DOUBLE,
    "tukey_range" DOUBLE,
    "note" VARCHAR
);
COMMENT ON TABLE "gross_anova" IS 'One row per scenario and product: one-way analysis of variance of daily warehouse_sales by policy.';
COMMENT ON COLUMN "gross_anova"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "gross_anova"."scenario" IS 'Scenario [text]';
COMMENT ON COLUMN "gross_anova"."item" IS 'Product; blank for the average over all products, as in the paper [text]';
COMMENT ON COLUMN "gross_anova"."error_df" IS 'Error degrees of freedom [count]';
COMMENT ON COLUMN "gross_anova"."error_mean_square" IS 'Variance within policies [money per day, squared]';
COMMENT ON COLUMN "gross_anova"."f_value" IS 'Variance between policies over that within [ratio]';
COMMENT ON COLUMN "gross_anova"."p_value" IS 'Chance of so large an f_value if all policies were alike [probability]';
COMMENT ON COLUMN "gross_anova"."tukey_range" IS 'Least difference that Tukey''s test finds at 5% [money per day]';
COMMENT ON COLUMN "gross_anova"."note" IS 'Why there is no test, where there is none [text]';

CREATE TABLE "gross_ranges" (
    "study_id" INTEGER NOT NULL,
    "scenario" VARCHAR NOT NULL,
    "item" VARCHAR,
    "means" INTEGER NOT NULL,
    "critical_range" DOUBLE NOT NULL
);
COMMENT ON TABLE "gross_ranges" IS 'One row per scenario, product and number of means: Duncan''s critical ranges at 5%.';
COMMENT ON COLUMN "gross_ranges"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "gross_ranges"."scenario" IS 'Scenario [text]';
COMMENT ON COLUMN "gross_ranges"."item" IS 'Product; blank for the average over all products, as in the paper [text]';
COMMENT ON COLUMN "gross_ranges"."means" IS 'Ranked means that the range spans, both ends included [count]';
COMMENT ON COLUMN "gross_ranges"."critical_range" IS 'Least difference that is significant across that span [money per day]';

CREATE TABLE "gross_groups" (
    "study_id" INTEGER NOT NULL,
    "scenario" VARCHAR NOT NULL,
    "item" VARCHAR,
    "policy" VARCHAR NOT NULL,
    "rank" INTEGER NOT NULL,
    "replications" INTEGER NOT NULL,
    "daily_mean" DOUBLE NOT NULL,
    "duncan_group" VARCHAR,
    "tukey_group" VARCHAR
);
COMMENT ON TABLE "gross_groups" IS 'One row per scenario, product and policy. Policies that share a letter are not told apart at 5%.';
COMMENT ON COLUMN "gross_groups"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "gross_groups"."scenario" IS 'Scenario [text]';
COMMENT ON COLUMN "gross_groups"."item" IS 'Product; blank for the average over all products, as in the paper [text]';
COMMENT ON COLUMN "gross_groups"."policy" IS 'Policy [text]';
COMMENT ON COLUMN "gross_groups"."rank" IS 'Place by daily_mean, from 1 for the highest [number]';
COMMENT ON COLUMN "gross_groups"."replications" IS 'Runs behind the mean [count]';
COMMENT ON COLUMN "gross_groups"."daily_mean" IS 'Mean warehouse_sales of a product [money per day]';
COMMENT ON COLUMN "gross_groups"."duncan_group" IS 'Letters from Duncan''s test; blank where there is no test [text]';
COMMENT ON COLUMN "gross_groups"."tukey_group" IS 'Letters from Tukey''s test; blank where there is no test [text]';

CREATE TABLE "shortfalls" (
    "run_id" INTEGER NOT NULL,
    "kind" VARCHAR NOT NULL,
    "site" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "first_day" INTEGER NOT NULL,
    "last_day" INTEGER NOT NULL,
    "days_short" INTEGER NOT NULL,
    "quantity" DOUBLE NOT NULL,
    "cause" VARCHAR NOT NULL,
    "cause_site" VARCHAR,
    "cause_destination" VARCHAR,
    "cause_item" VARCHAR
);
COMMENT ON TABLE "shortfalls" IS 'One row per plan, stock point, kind of shortfall and cause.';
COMMENT ON COLUMN "shortfalls"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "shortfalls"."kind" IS 'lost or backlog for demand, under_target for stock [text]';
COMMENT ON COLUMN "shortfalls"."site" IS 'Site that runs short [text]';
COMMENT ON COLUMN "shortfalls"."item" IS 'Item that runs short [text]';
COMMENT ON COLUMN "shortfalls"."first_day" IS 'First day on which it is short for this cause [day number]';
COMMENT ON COLUMN "shortfalls"."last_day" IS 'Last such day [day number]';
COMMENT ON COLUMN "shortfalls"."days_short" IS 'Days on which it is short for this cause [days]';
COMMENT ON COLUMN "shortfalls"."quantity" IS 'Demand lost or served late; for stock, the deepest gap to the target [units]';
COMMENT ON COLUMN "shortfalls"."cause" IS 'What blocks the cheapest way to bring one more unit in time [text]';
COMMENT ON COLUMN "shortfalls"."cause_site" IS 'Site at which it is blocked [text]';
COMMENT ON COLUMN "shortfalls"."cause_destination" IS 'Destination of the lane that is full [text]';
COMMENT ON COLUMN "shortfalls"."cause_item" IS 'Item that is blocked there [text]';

CREATE TABLE "marginal_values" (
    "run_id" INTEGER NOT NULL,
    "kind" VARCHAR NOT NULL,
    "site" VARCHAR NOT NULL,
    "destination" VARCHAR,
    "item" VARCHAR,
    "given" DOUBLE NOT NULL,
    "step" DOUBLE NOT NULL,
    "marginal_value" DOUBLE
);
COMMENT ON TABLE "marginal_values" IS 'One row per plan and limit that was eased for a second solve, with the yes/no decisions kept.';
COMMENT ON COLUMN "marginal_values"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "marginal_values"."kind" IS 'plant_hours, max_per_day, supply, lane_capacity or on_hand [text]';
COMMENT ON COLUMN "marginal_values"."site" IS 'The plant, the supplier, the lane''s origin or the site that holds the stock [text]';
COMMENT ON COLUMN "marginal_values"."destination" IS 'The lane''s destination [text]';
COMMENT ON COLUMN "marginal_values"."item" IS 'Item; blank for plant hours [text]';
COMMENT ON COLUMN "marginal_values"."given" IS 'The limit or the stock as it is [hours or units; a day, except for stock]';
COMMENT ON COLUMN "marginal_values"."step" IS 'What was added to it [the unit of given]';
COMMENT ON COLUMN "marginal_values"."marginal_value" IS 'Rise of the objective over the whole horizon, divided by the step; blank if it cannot be measured [money per unit of given]';
