-- Format 2.

-- Whole units, and the words that go with an item.
ALTER TABLE "items" ADD COLUMN "divisible" BOOLEAN;
ALTER TABLE "items" ADD COLUMN "unit" VARCHAR;
ALTER TABLE "items" ADD COLUMN "description" VARCHAR;
COMMENT ON COLUMN "items"."divisible" IS 'Orders may be fractions; blank is no, unless the unit is a measure or a given quantity is one [true or false]';
COMMENT ON COLUMN "items"."unit" IS 'Unit in which the item is counted, such as each or kg [text]';
COMMENT ON COLUMN "items"."description" IS 'What the item is, in words [text]';

-- Demand and forecasts that came by week or month.
ALTER TABLE "demand" ADD COLUMN "period_start" INTEGER;
COMMENT ON COLUMN "demand"."period_start" IS 'First day of the week or month that was spread over this day; blank for a daily row [day number]';
ALTER TABLE "forecast" ADD COLUMN "period_start" INTEGER;
COMMENT ON COLUMN "forecast"."period_start" IS 'First day of the week or month that was spread over this day; blank for a daily row [day number]';

-- How extracts are read.
CREATE TABLE "mapping" (
    "study_id" INTEGER NOT NULL,
    "table_name" VARCHAR NOT NULL,
    "column_name" VARCHAR NOT NULL,
    "source" VARCHAR,
    "value" VARCHAR,
    "factor" DOUBLE,
    "file" VARCHAR
);
COMMENT ON TABLE "mapping" IS 'Where the columns of a table come from. A mapped table reads its mapped columns and no others.';
COMMENT ON COLUMN "mapping"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "mapping"."table_name" IS 'Table that is filled [text]';
COMMENT ON COLUMN "mapping"."column_name" IS 'Its column [text]';
COMMENT ON COLUMN "mapping"."source" IS 'Heading in the file; blank with no value is the column''s own name [text]';
COMMENT ON COLUMN "mapping"."value" IS 'Holds in every row; beside a source, in the blank cells [text]';
COMMENT ON COLUMN "mapping"."factor" IS 'Multiplies the column''s numbers [factor]';
COMMENT ON COLUMN "mapping"."file" IS 'The table''s file or sheet; of several that fit a pattern with * or ?, the last by name [text]';

-- The measure of a plan's gap.
ALTER TABLE "plans" ADD COLUMN "avoidable_cost" DOUBLE;
COMMENT ON COLUMN "plans"."status" IS 'optimal (within the gap), feasible, time_limit, node_limit, size_limit, or rule for drp [text]';
COMMENT ON COLUMN "plans"."avoidable_cost" IS 'The costs in that value that a plan can change; given under hedged [money]';

-- What a stored plan is replayed against.
ALTER TABLE "stock_terms" ADD COLUMN "whole_units" BOOLEAN;
COMMENT ON COLUMN "stock_terms"."whole_units" IS 'Under hedged and drp, the item is ordered in whole units [true or false]';
CREATE TABLE "bom_terms" (
    "study_id" INTEGER NOT NULL,
    "product" VARCHAR NOT NULL,
    "component" VARCHAR NOT NULL,
    "quantity" DOUBLE NOT NULL,
    "scenario" VARCHAR NOT NULL
);
COMMENT ON TABLE "bom_terms" IS 'Every recipe, per scenario.';
COMMENT ON COLUMN "bom_terms"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "bom_terms"."product" IS 'Item that is made [text]';
COMMENT ON COLUMN "bom_terms"."component" IS 'Item that is consumed [text]';
COMMENT ON COLUMN "bom_terms"."quantity" IS 'Component consumed for each unit made [units]';
COMMENT ON COLUMN "bom_terms"."scenario" IS 'Scenario [text]';

CREATE TABLE "supply_terms" (
    "study_id" INTEGER NOT NULL,
    "supplier" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "max_per_day" DOUBLE NOT NULL,
    "scenario" VARCHAR NOT NULL
);
COMMENT ON TABLE "supply_terms" IS 'Every limit on a supplier, per scenario.';
COMMENT ON COLUMN "supply_terms"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "supply_terms"."supplier" IS 'Supplier [text]';
COMMENT ON COLUMN "supply_terms"."item" IS 'Item [text]';
COMMENT ON COLUMN "supply_terms"."max_per_day" IS 'Most that it sends in a day, to all sites together [units]';
COMMENT ON COLUMN "supply_terms"."scenario" IS 'Scenario [text]';

INSERT INTO "bom_terms" BY NAME
SELECT bom.*, scenario FROM bom JOIN scenarios USING (study_id)
ANTI JOIN (FROM changes WHERE table_name = 'bom') USING (study_id, scenario);
INSERT INTO "supply_terms" BY NAME
SELECT supply.*, scenario FROM supply JOIN scenarios USING (study_id)
ANTI JOIN (FROM changes WHERE table_name = 'supply') USING (study_id, scenario);

-- Planning again from a stored run's morning.
ALTER TABLE "studies" ADD COLUMN "repeats_run_id" INTEGER;
ALTER TABLE "studies" ADD COLUMN "repeats_day" INTEGER;
COMMENT ON COLUMN "studies"."repeats_run_id" IS 'For a plan from a stored run''s morning, that run [id]';
COMMENT ON COLUMN "studies"."repeats_day" IS 'The day of that run which is this plan''s day 1 [day number]';

-- Customer orders, open orders, pegging, and a plan that holds.
ALTER TABLE "markets" ADD COLUMN "notice_days" INTEGER DEFAULT 0;
ALTER TABLE "markets" ALTER "notice_days" SET NOT NULL;
ALTER TABLE "markets" ALTER "notice_days" DROP DEFAULT;
COMMENT ON COLUMN "markets"."notice_days" IS 'In a simulation, demand becomes an order so long before it is due [days]';
ALTER TABLE "in_transit" ADD COLUMN "order" VARCHAR;
COMMENT ON COLUMN "in_transit"."order" IS 'Number of the document [text]';
ALTER TABLE "in_transit" ADD COLUMN "movable" BOOLEAN DEFAULT false;
ALTER TABLE "in_transit" ALTER "movable" SET NOT NULL;
ALTER TABLE "in_transit" ALTER "movable" DROP DEFAULT;
COMMENT ON COLUMN "in_transit"."movable" IS 'The nightly plan may count on moving or cancelling the order [true or false]';
ALTER TABLE "in_transit" ADD COLUMN "started" BOOLEAN DEFAULT true;
ALTER TABLE "in_transit" ALTER "started" SET NOT NULL;
ALTER TABLE "in_transit" ALTER "started" DROP DEFAULT;
COMMENT ON COLUMN "in_transit"."started" IS 'If no, a work order or transfer has yet to take its stock and hours [true or false]';
CREATE TABLE "orders" (
    "study_id" INTEGER NOT NULL,
    "site" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "due" INTEGER NOT NULL,
    "quantity" DOUBLE NOT NULL,
    "order" VARCHAR,
    "order_line" VARCHAR,
    "customer" VARCHAR,
    "priority" INTEGER,
    "price" DOUBLE
);
COMMENT ON TABLE "orders" IS 'Open customer orders. They are served ahead of forecast demand, and late rather than lost.';
COMMENT ON COLUMN "orders"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "orders"."site" IS 'Site of the market [text]';
COMMENT ON COLUMN "orders"."item" IS 'Item [text]';
COMMENT ON COLUMN "orders"."due" IS 'Day on which the customer is to be served; an earlier one than day 1 is backlog [day number]';
COMMENT ON COLUMN "orders"."quantity" IS 'Quantity still to be delivered [units]';
COMMENT ON COLUMN "orders"."order" IS 'Number of the document [text]';
COMMENT ON COLUMN "orders"."order_line" IS 'Tells apart lines of one order with the same item and day [text]';
COMMENT ON COLUMN "orders"."customer" IS 'Customer [text]';
COMMENT ON COLUMN "orders"."priority" IS '1 is served first; blank comes after all [number]';
COMMENT ON COLUMN "orders"."price" IS 'What a unit brings in; blank is the market''s price [money per unit]';
ALTER TABLE "calendar" ADD COLUMN "receives" BOOLEAN DEFAULT true;
ALTER TABLE "calendar" ALTER "receives" SET NOT NULL;
ALTER TABLE "calendar" ALTER "receives" DROP DEFAULT;
COMMENT ON COLUMN "calendar"."receives" IS 'If no, goods wait for the next day on which the site receives [true or false]';
ALTER TABLE "policies" ADD COLUMN "frozen_days" INTEGER DEFAULT 0;
ALTER TABLE "policies" ALTER "frozen_days" SET NOT NULL;
ALTER TABLE "policies" ALTER "frozen_days" DROP DEFAULT;
COMMENT ON COLUMN "policies"."frozen_days" IS 'First days on which the previous plan stands if it can [days]';
ALTER TABLE "policies" ADD COLUMN "keeps_plan" BOOLEAN;
COMMENT ON COLUMN "policies"."keeps_plan" IS 'hedged and drp change the previous plan only for a reason; blank is yes in scm plan, no in a study [true or false]';
ALTER TABLE "market_terms" ADD COLUMN "notice_days" INTEGER DEFAULT 0;
ALTER TABLE "market_terms" ALTER "notice_days" SET NOT NULL;
ALTER TABLE "market_terms" ALTER "notice_days" DROP DEFAULT;
COMMENT ON COLUMN "market_terms"."notice_days" IS 'In a simulation, demand becomes an order so long before it is due [days]';
COMMENT ON COLUMN "plan_lines"."action" IS 'buy, ship, make, expedite, sell or extra_shift; start is work on open orders [text]';
ALTER TABLE "sales_daily" ADD COLUMN "ordered" DOUBLE DEFAULT 0.0;
ALTER TABLE "sales_daily" ALTER "ordered" SET NOT NULL;
ALTER TABLE "sales_daily" ALTER "ordered" DROP DEFAULT;
COMMENT ON COLUMN "sales_daily"."ordered" IS 'The part of demand that is customer orders due on the day [units]';
CREATE TABLE "deliveries" (
    "run_id" INTEGER NOT NULL,
    "day" INTEGER NOT NULL,
    "order_id" INTEGER NOT NULL,
    "site" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "quantity" DOUBLE NOT NULL,
    "price" DOUBLE
);
COMMENT ON TABLE "deliveries" IS 'One row per day and customer order that is served on it, as part of sales_daily.';
COMMENT ON COLUMN "deliveries"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "deliveries"."day" IS 'Day, from 1 [day number]';
COMMENT ON COLUMN "deliveries"."order_id" IS 'The order''s line, numbered within the run [id]';
COMMENT ON COLUMN "deliveries"."site" IS 'Site of the market [text]';
COMMENT ON COLUMN "deliveries"."item" IS 'Item [text]';
COMMENT ON COLUMN "deliveries"."quantity" IS 'Quantity delivered [units]';
COMMENT ON COLUMN "deliveries"."price" IS 'The order''s own price, if it has one [money per unit]';
CREATE TABLE "promises" (
    "run_id" INTEGER NOT NULL,
    "order_id" INTEGER NOT NULL,
    "order" VARCHAR,
    "order_line" VARCHAR,
    "customer" VARCHAR,
    "priority" INTEGER,
    "site" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "quantity" DOUBLE NOT NULL,
    "price" DOUBLE,
    "due_day" INTEGER NOT NULL,
    "promised_day" INTEGER,
    "cause" VARCHAR,
    "cause_site" VARCHAR,
    "cause_destination" VARCHAR,
    "cause_item" VARCHAR
);
COMMENT ON TABLE "promises" IS 'One row per plan and line of a customer order.';
COMMENT ON COLUMN "promises"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "promises"."order_id" IS 'The order''s line, numbered within the run [id]';
COMMENT ON COLUMN "promises"."order" IS 'Number of the document [text]';
COMMENT ON COLUMN "promises"."order_line" IS 'Its line [text]';
COMMENT ON COLUMN "promises"."customer" IS 'Customer [text]';
COMMENT ON COLUMN "promises"."priority" IS '1 is served first [number]';
COMMENT ON COLUMN "promises"."site" IS 'Site of the market [text]';
COMMENT ON COLUMN "promises"."item" IS 'Item [text]';
COMMENT ON COLUMN "promises"."quantity" IS 'Quantity still to be delivered [units]';
COMMENT ON COLUMN "promises"."price" IS 'The order''s own price, if it has one [money per unit]';
COMMENT ON COLUMN "promises"."due_day" IS 'Day on which it is due [day number]';
COMMENT ON COLUMN "promises"."promised_day" IS 'Day on which it is complete, if within the horizon [day number]';
COMMENT ON COLUMN "promises"."cause" IS 'Why it is late, as in shortfalls; or past_due or beyond_horizon [text]';
COMMENT ON COLUMN "promises"."cause_site" IS 'Site at which it is blocked [text]';
COMMENT ON COLUMN "promises"."cause_destination" IS 'Destination of the lane that is full [text]';
COMMENT ON COLUMN "promises"."cause_item" IS 'Item that is blocked there [text]';
CREATE TABLE "messages" (
    "run_id" INTEGER NOT NULL,
    "order" VARCHAR,
    "message" VARCHAR NOT NULL,
    "cause" VARCHAR NOT NULL,
    "origin" VARCHAR NOT NULL,
    "site" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "quantity" DOUBLE NOT NULL,
    "day" INTEGER NOT NULL,
    "new_day" INTEGER,
    "value" DOUBLE NOT NULL,
    "movable" BOOLEAN NOT NULL
);
COMMENT ON TABLE "messages" IS 'One row per plan and open order that should change.';
COMMENT ON COLUMN "messages"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "messages"."order" IS 'Number of the document [text]';
COMMENT ON COLUMN "messages"."message" IS 'expedite, defer or cancel [text]';
COMMENT ON COLUMN "messages"."cause" IS 'shortage, ordered_again, buffer, not_needed_yet, not_needed or cannot_start [text]';
COMMENT ON COLUMN "messages"."origin" IS 'Site that sends or makes [text]';
COMMENT ON COLUMN "messages"."site" IS 'Site that receives [text]';
COMMENT ON COLUMN "messages"."item" IS 'Item [text]';
COMMENT ON COLUMN "messages"."quantity" IS 'The order''s quantity [units]';
COMMENT ON COLUMN "messages"."day" IS 'Day at whose end it is due, as given [day number]';
COMMENT ON COLUMN "messages"."new_day" IS 'Day at whose end it should arrive; blank for no day [day number]';
COMMENT ON COLUMN "messages"."value" IS 'The planner''s estimate of what the change is worth [money]';
COMMENT ON COLUMN "messages"."movable" IS 'The plan counts on the change [true or false]';
CREATE TABLE "supplies" (
    "run_id" INTEGER NOT NULL,
    "supply_id" INTEGER NOT NULL,
    "kind" VARCHAR NOT NULL,
    "order" VARCHAR,
    "origin" VARCHAR,
    "site" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "day" INTEGER NOT NULL,
    "ready_day" INTEGER NOT NULL,
    "quantity" DOUBLE NOT NULL
);
COMMENT ON TABLE "supplies" IS 'One row per plan and supply: a stock point''s opening stock, an open order, or a line of the plan.';
COMMENT ON COLUMN "supplies"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "supplies"."supply_id" IS 'The supply, numbered within the run [id]';
COMMENT ON COLUMN "supplies"."kind" IS 'on_hand, open_order, buy, ship, make or expedite [text]';
COMMENT ON COLUMN "supplies"."order" IS 'Number of the open order [text]';
COMMENT ON COLUMN "supplies"."origin" IS 'Site that sends or makes; blank for stock [text]';
COMMENT ON COLUMN "supplies"."site" IS 'Site that gets it [text]';
COMMENT ON COLUMN "supplies"."item" IS 'Item [text]';
COMMENT ON COLUMN "supplies"."day" IS 'Day on which it is sent or started; 0 if that is done [day number]';
COMMENT ON COLUMN "supplies"."ready_day" IS 'Day at whose end it is there; 0 for stock [day number]';
COMMENT ON COLUMN "supplies"."quantity" IS 'Quantity [units]';
CREATE TABLE "pegs" (
    "run_id" INTEGER NOT NULL,
    "supply_id" INTEGER NOT NULL,
    "demand" VARCHAR NOT NULL,
    "for_supply_id" INTEGER,
    "order_id" INTEGER,
    "day" INTEGER,
    "quantity" DOUBLE NOT NULL
);
COMMENT ON TABLE "pegs" IS 'One row per plan, supply and direct use of it. At each stock point the first in is the first out.';
COMMENT ON COLUMN "pegs"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "pegs"."supply_id" IS 'The supply that is used [id]';
COMMENT ON COLUMN "pegs"."demand" IS 'order, forecast, supply (it goes into another), loss, or stock (it is left over) [text]';
COMMENT ON COLUMN "pegs"."for_supply_id" IS 'The supply that it goes into [id]';
COMMENT ON COLUMN "pegs"."order_id" IS 'The customer order that it serves, as in promises [id]';
COMMENT ON COLUMN "pegs"."day" IS 'Day of the use; for forecast, the first in its week [day number]';
COMMENT ON COLUMN "pegs"."quantity" IS 'Quantity of the supply''s item [units]';

-- Deleting studies.
CREATE TABLE "deletions" (
    "deleted_study_id" INTEGER NOT NULL,
    "name" VARCHAR NOT NULL,
    "kind" VARCHAR NOT NULL,
    "created_at" TIMESTAMP NOT NULL,
    "deleted_at" TIMESTAMP NOT NULL,
    "first_run_id" INTEGER NOT NULL,
    "last_run_id" INTEGER NOT NULL
);
COMMENT ON TABLE "deletions" IS 'One row per study that was deleted. Its ids are never given again.';
COMMENT ON COLUMN "deletions"."deleted_study_id" IS 'The study_id that it had [id]';
COMMENT ON COLUMN "deletions"."name" IS 'Name of the study [text]';
COMMENT ON COLUMN "deletions"."kind" IS 'The command that made it: run, plan or stress [text]';
COMMENT ON COLUMN "deletions"."created_at" IS 'When it was first stored [UTC time]';
COMMENT ON COLUMN "deletions"."deleted_at" IS 'When it was deleted [UTC time]';
COMMENT ON COLUMN "deletions"."first_run_id" IS 'Its runs had the ids from this one to last_run_id [id]';
COMMENT ON COLUMN "deletions"."last_run_id" IS 'The id of its last run [id]';

-- What a what-if keeps of its base plan.
CREATE TABLE "base_measures" (
    "run_id" INTEGER NOT NULL,
    "measure" VARCHAR NOT NULL,
    "amount" DOUBLE
);
COMMENT ON TABLE "base_measures" IS 'One row per plan with a scenario and measure: the rows of plan_measures for its base plan.';
COMMENT ON COLUMN "base_measures"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "base_measures"."measure" IS 'Short name of the measure [text]';
COMMENT ON COLUMN "base_measures"."amount" IS 'Its amount in the base plan [the measure''s unit]';
CREATE TABLE "base_totals" (
    "run_id" INTEGER NOT NULL,
    "action" VARCHAR NOT NULL,
    "site" VARCHAR NOT NULL,
    "destination" VARCHAR,
    "item" VARCHAR NOT NULL,
    "today" DOUBLE NOT NULL,
    "quantity" DOUBLE NOT NULL,
    "value" DOUBLE NOT NULL
);
COMMENT ON TABLE "base_totals" IS 'One row per plan with a scenario and row of plan_totals for its base plan.';
COMMENT ON COLUMN "base_totals"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "base_totals"."action" IS 'buy, make, ship or expedite; or short, for demand that is lost or late [text]';
COMMENT ON COLUMN "base_totals"."site" IS 'Site that acts, or that runs short [text]';
COMMENT ON COLUMN "base_totals"."destination" IS 'Site that receives [text]';
COMMENT ON COLUMN "base_totals"."item" IS 'Item [text]';
COMMENT ON COLUMN "base_totals"."today" IS 'Quantity to release today [units]';
COMMENT ON COLUMN "base_totals"."quantity" IS 'Quantity over the whole horizon [units]';
COMMENT ON COLUMN "base_totals"."value" IS 'What that quantity is worth [money]';

-- The forecast that a study used, and the deviation of a stated one.
ALTER TABLE "forecast" ADD COLUMN "sd" DOUBLE;
COMMENT ON COLUMN "forecast"."sd" IS 'Standard deviation of the row''s demand; blank scales demand_sd with the quantity [units]';
CREATE TABLE "forecast_markets" (
    "study_id" INTEGER NOT NULL,
    "site" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "model" VARCHAR NOT NULL,
    "quantity" DOUBLE NOT NULL,
    "sd" DOUBLE NOT NULL,
    "power" DOUBLE NOT NULL,
    "unit_sd" DOUBLE NOT NULL,
    "level_sd" DOUBLE NOT NULL,
    "history_from" INTEGER,
    "history_to" INTEGER,
    "latest" DOUBLE NOT NULL,
    "tested_days" INTEGER NOT NULL,
    "demand" DOUBLE NOT NULL,
    "forecast" DOUBLE NOT NULL,
    "missed" DOUBLE NOT NULL,
    "naive_missed" DOUBLE NOT NULL
);
COMMENT ON TABLE "forecast_markets" IS 'One row per study and market: its forecast for a plain day, and the totals of its backtest.';
COMMENT ON COLUMN "forecast_markets"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "forecast_markets"."site" IS 'Site of the market [text]';
COMMENT ON COLUMN "forecast_markets"."item" IS 'Item [text]';
COMMENT ON COLUMN "forecast_markets"."model" IS 'Where the forecast comes from: stated, or the parts that history showed [text]';
COMMENT ON COLUMN "forecast_markets"."quantity" IS 'Mean of a day, before the factor of forecast_steps [units]';
COMMENT ON COLUMN "forecast_markets"."sd" IS 'Standard deviation of such a day [units]';
COMMENT ON COLUMN "forecast_markets"."power" IS 'A deviation follows its mean to this power [number]';
COMMENT ON COLUMN "forecast_markets"."unit_sd" IS 'Deviation of a quantity of 1 in the forecast table [units]';
COMMENT ON COLUMN "forecast_markets"."level_sd" IS 'Deviation of the error that lasts for weeks, over the mean [share]';
COMMENT ON COLUMN "forecast_markets"."history_from" IS 'First day of the history; blank if it never sold [day number]';
COMMENT ON COLUMN "forecast_markets"."history_to" IS 'Last day of the history [day number]';
COMMENT ON COLUMN "forecast_markets"."latest" IS 'Sales a day in the history''s last week or month [units per day]';
COMMENT ON COLUMN "forecast_markets"."tested_days" IS 'Days that the backtest forecast [days]';
COMMENT ON COLUMN "forecast_markets"."demand" IS 'Demand on those days [units]';
COMMENT ON COLUMN "forecast_markets"."forecast" IS 'What was forecast for them [units]';
COMMENT ON COLUMN "forecast_markets"."missed" IS 'Sum of the absolute errors of their weeks, or months [units]';
COMMENT ON COLUMN "forecast_markets"."naive_missed" IS 'The same for repeating the last week or month that was known [units]';
CREATE TABLE "forecast_weekdays" (
    "study_id" INTEGER NOT NULL,
    "site" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "day" INTEGER NOT NULL,
    "quantity" DOUBLE NOT NULL,
    "sd" DOUBLE NOT NULL
);
COMMENT ON TABLE "forecast_weekdays" IS 'Seven rows per study and market whose weekdays differ. They replace its plain day.';
COMMENT ON COLUMN "forecast_weekdays"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "forecast_weekdays"."site" IS 'Site of the market [text]';
COMMENT ON COLUMN "forecast_weekdays"."item" IS 'Item [text]';
COMMENT ON COLUMN "forecast_weekdays"."day" IS 'From 1 to 7; it stands for every seventh day from then [day number]';
COMMENT ON COLUMN "forecast_weekdays"."quantity" IS 'Mean, before the factor of forecast_steps [units]';
COMMENT ON COLUMN "forecast_weekdays"."sd" IS 'Standard deviation [units]';
CREATE TABLE "forecast_steps" (
    "study_id" INTEGER NOT NULL,
    "site" VARCHAR NOT NULL,
    "item" VARCHAR NOT NULL,
    "first_day" INTEGER NOT NULL,
    "last_day" INTEGER NOT NULL,
    "factor" DOUBLE NOT NULL
);
COMMENT ON TABLE "forecast_steps" IS 'One row per study, market and run of days on which trend, season or a closure moves the forecast.';
COMMENT ON COLUMN "forecast_steps"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "forecast_steps"."site" IS 'Site of the market [text]';
COMMENT ON COLUMN "forecast_steps"."item" IS 'Item [text]';
COMMENT ON COLUMN "forecast_steps"."first_day" IS 'First day of the run [day number]';
COMMENT ON COLUMN "forecast_steps"."last_day" IS 'Its last day [day number]';
COMMENT ON COLUMN "forecast_steps"."factor" IS 'Multiplies the mean [factor]';

-- A forecast is a kind of study.
COMMENT ON COLUMN "studies"."kind" IS 'The command that made it: run, plan, stress or forecast [text]';
COMMENT ON COLUMN "deletions"."kind" IS 'The command that made it: run, plan, stress or forecast [text]';

-- Service levels for drp.
ALTER TABLE "items" ADD COLUMN "service_level" DOUBLE;
COMMENT ON COLUMN "items"."service_level" IS 'Under drp, the chance that stock lasts until a replenishment arrives; blank follows from the costs [share]';
ALTER TABLE "markets" ADD COLUMN "service_level" DOUBLE;
COMMENT ON COLUMN "markets"."service_level" IS 'Under drp, the chance that stock lasts until a replenishment arrives; blank is the item''s [share]';
ALTER TABLE "market_terms" ADD COLUMN "service_level" DOUBLE;
COMMENT ON COLUMN "market_terms"."service_level" IS 'Under drp, the chance that stock lasts until a replenishment arrives; blank is the item''s [share]';

-- Work centres, yield and links.
ALTER TABLE "items" ADD COLUMN "load" DOUBLE DEFAULT 1.0;
ALTER TABLE "items" ALTER "load" SET NOT NULL;
ALTER TABLE "items" ALTER "load" DROP DEFAULT;
COMMENT ON COLUMN "items"."load" IS 'What a unit takes of a link''s truck_load [load per unit]';
ALTER TABLE "bom" ADD COLUMN "scrap_rate" DOUBLE DEFAULT 0.0;
ALTER TABLE "bom" ALTER "scrap_rate" SET NOT NULL;
ALTER TABLE "bom" ALTER "scrap_rate" DROP DEFAULT;
COMMENT ON COLUMN "bom"."scrap_rate" IS 'Extra component used, as a share of quantity [share]';
ALTER TABLE "production" ALTER "units_per_hour" DROP NOT NULL;
COMMENT ON COLUMN "production"."units_per_hour" IS 'Rate of output; blank, with routings, takes none of the plant''s hours [units per hour]';
ALTER TABLE "production" ADD COLUMN "yield_rate" DOUBLE DEFAULT 1.0;
ALTER TABLE "production" ALTER "yield_rate" SET NOT NULL;
ALTER TABLE "production" ALTER "yield_rate" DROP DEFAULT;
COMMENT ON COLUMN "production"."yield_rate" IS 'Share of a started lot that comes out good [share]';
CREATE TABLE "resources" (
    "study_id" INTEGER NOT NULL,
    "plant" VARCHAR NOT NULL,
    "resource" VARCHAR NOT NULL,
    "hours_per_day" DOUBLE NOT NULL,
    "overtime_hours" DOUBLE NOT NULL,
    "overtime_cost" DOUBLE NOT NULL
);
COMMENT ON TABLE "resources" IS 'Work centres: the lines, machines and crews that limit a plant.';
COMMENT ON COLUMN "resources"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "resources"."plant" IS 'Plant [text]';
COMMENT ON COLUMN "resources"."resource" IS 'Name of the line, machine or crew [text]';
COMMENT ON COLUMN "resources"."hours_per_day" IS 'Regular hours on a usual day of its plant [hours]';
COMMENT ON COLUMN "resources"."overtime_hours" IS 'Most overtime on a day that the plant is open [hours]';
COMMENT ON COLUMN "resources"."overtime_cost" IS 'Cost of an hour of overtime [money per hour]';
CREATE TABLE "routings" (
    "study_id" INTEGER NOT NULL,
    "plant" VARCHAR NOT NULL,
    "product" VARCHAR NOT NULL,
    "resource" VARCHAR NOT NULL,
    "hours_per_unit" DOUBLE NOT NULL,
    "setup_hours" DOUBLE NOT NULL
);
COMMENT ON TABLE "routings" IS 'The resources that a product uses. It uses all of its rows, on the day that it starts.';
COMMENT ON COLUMN "routings"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "routings"."plant" IS 'Plant [text]';
COMMENT ON COLUMN "routings"."product" IS 'Item that is made [text]';
COMMENT ON COLUMN "routings"."resource" IS 'Resource that it uses [text]';
COMMENT ON COLUMN "routings"."hours_per_unit" IS 'Time for each unit that is started [hours per unit]';
COMMENT ON COLUMN "routings"."setup_hours" IS 'Time to set up, on each day that the product is made [hours]';
CREATE TABLE "links" (
    "study_id" INTEGER NOT NULL,
    "origin" VARCHAR NOT NULL,
    "destination" VARCHAR NOT NULL,
    "order_cost" DOUBLE NOT NULL,
    "min_value" DOUBLE NOT NULL,
    "order_weekdays" VARCHAR,
    "truck_load" DOUBLE,
    "truck_cost" DOUBLE NOT NULL
);
COMMENT ON TABLE "links" IS 'Terms that all the lanes between two sites share.';
COMMENT ON COLUMN "links"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "links"."origin" IS 'Site that sends [text]';
COMMENT ON COLUMN "links"."destination" IS 'Site that receives [text]';
COMMENT ON COLUMN "links"."order_cost" IS 'Fixed cost of a day''s order, whatever items it has [money]';
COMMENT ON COLUMN "links"."min_value" IS 'Smallest order, at the lanes'' unit_cost [money]';
COMMENT ON COLUMN "links"."order_weekdays" IS 'Days on which to order, such as monday thursday; blank is all [text]';
COMMENT ON COLUMN "links"."truck_load" IS 'What one truck carries, in the items'' load [load]';
COMMENT ON COLUMN "links"."truck_cost" IS 'Cost of each truck, full or not [money]';
ALTER TABLE "disruptions" ADD COLUMN "resource" VARCHAR;
COMMENT ON COLUMN "disruptions"."resource" IS 'Filter: resource [text]';
COMMENT ON COLUMN "changes"."column_name" IS 'A column of numbers in that table, or order_weekdays [text]';
COMMENT ON COLUMN "changes"."site" IS 'Filter: site; either end of a lane, link or expedite [text]';
ALTER TABLE "changes" ADD COLUMN "resource" VARCHAR;
COMMENT ON COLUMN "changes"."resource" IS 'Filter: resource [text]';
ALTER TABLE "changes" ADD COLUMN "text_value" VARCHAR;
COMMENT ON COLUMN "changes"."text_value" IS 'New days for order_weekdays; they may also stand under value [text]';
ALTER TABLE "production_terms" ALTER "units_per_hour" DROP NOT NULL;
COMMENT ON COLUMN "production_terms"."units_per_hour" IS 'Rate of output; blank, with routings, takes none of the plant''s hours [units per hour]';
ALTER TABLE "production_terms" ADD COLUMN "yield_rate" DOUBLE DEFAULT 1.0;
ALTER TABLE "production_terms" ALTER "yield_rate" SET NOT NULL;
ALTER TABLE "production_terms" ALTER "yield_rate" DROP DEFAULT;
COMMENT ON COLUMN "production_terms"."yield_rate" IS 'Share of a started lot that comes out good [share]';
ALTER TABLE "bom_terms" ADD COLUMN "scrap_rate" DOUBLE DEFAULT 0.0;
ALTER TABLE "bom_terms" ALTER "scrap_rate" SET NOT NULL;
ALTER TABLE "bom_terms" ALTER "scrap_rate" DROP DEFAULT;
COMMENT ON COLUMN "bom_terms"."scrap_rate" IS 'Extra component used, as a share of quantity [share]';
CREATE TABLE "resource_terms" (
    "study_id" INTEGER NOT NULL,
    "plant" VARCHAR NOT NULL,
    "resource" VARCHAR NOT NULL,
    "hours_per_day" DOUBLE NOT NULL,
    "overtime_hours" DOUBLE NOT NULL,
    "overtime_cost" DOUBLE NOT NULL,
    "scenario" VARCHAR NOT NULL
);
COMMENT ON TABLE "resource_terms" IS 'Every resource, per scenario.';
COMMENT ON COLUMN "resource_terms"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "resource_terms"."plant" IS 'Plant [text]';
COMMENT ON COLUMN "resource_terms"."resource" IS 'Name of the line, machine or crew [text]';
COMMENT ON COLUMN "resource_terms"."hours_per_day" IS 'Regular hours on a usual day of its plant [hours]';
COMMENT ON COLUMN "resource_terms"."overtime_hours" IS 'Most overtime on a day that the plant is open [hours]';
COMMENT ON COLUMN "resource_terms"."overtime_cost" IS 'Cost of an hour of overtime [money per hour]';
COMMENT ON COLUMN "resource_terms"."scenario" IS 'Scenario [text]';
CREATE TABLE "routing_terms" (
    "study_id" INTEGER NOT NULL,
    "plant" VARCHAR NOT NULL,
    "product" VARCHAR NOT NULL,
    "resource" VARCHAR NOT NULL,
    "hours_per_unit" DOUBLE NOT NULL,
    "setup_hours" DOUBLE NOT NULL,
    "scenario" VARCHAR NOT NULL
);
COMMENT ON TABLE "routing_terms" IS 'Every routing, per scenario.';
COMMENT ON COLUMN "routing_terms"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "routing_terms"."plant" IS 'Plant [text]';
COMMENT ON COLUMN "routing_terms"."product" IS 'Item that is made [text]';
COMMENT ON COLUMN "routing_terms"."resource" IS 'Resource that it uses [text]';
COMMENT ON COLUMN "routing_terms"."hours_per_unit" IS 'Time for each unit that is started [hours per unit]';
COMMENT ON COLUMN "routing_terms"."setup_hours" IS 'Time to set up, on each day that the product is made [hours]';
COMMENT ON COLUMN "routing_terms"."scenario" IS 'Scenario [text]';
CREATE TABLE "link_terms" (
    "study_id" INTEGER NOT NULL,
    "origin" VARCHAR NOT NULL,
    "destination" VARCHAR NOT NULL,
    "order_cost" DOUBLE NOT NULL,
    "min_value" DOUBLE NOT NULL,
    "order_weekdays" VARCHAR,
    "truck_load" DOUBLE,
    "truck_cost" DOUBLE NOT NULL,
    "scenario" VARCHAR NOT NULL
);
COMMENT ON TABLE "link_terms" IS 'Every link, per scenario.';
COMMENT ON COLUMN "link_terms"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "link_terms"."origin" IS 'Site that sends [text]';
COMMENT ON COLUMN "link_terms"."destination" IS 'Site that receives [text]';
COMMENT ON COLUMN "link_terms"."order_cost" IS 'Fixed cost of a day''s order, whatever items it has [money]';
COMMENT ON COLUMN "link_terms"."min_value" IS 'Smallest order, at the lanes'' unit_cost [money]';
COMMENT ON COLUMN "link_terms"."order_weekdays" IS 'Days on which to order, such as monday thursday; blank is all [text]';
COMMENT ON COLUMN "link_terms"."truck_load" IS 'What one truck carries, in the items'' load [load]';
COMMENT ON COLUMN "link_terms"."truck_cost" IS 'Cost of each truck, full or not [money]';
COMMENT ON COLUMN "link_terms"."scenario" IS 'Scenario [text]';
ALTER TABLE "production_daily" ADD COLUMN "scrapped" DOUBLE DEFAULT 0.0;
ALTER TABLE "production_daily" ALTER "scrapped" SET NOT NULL;
ALTER TABLE "production_daily" ALTER "scrapped" DROP DEFAULT;
COMMENT ON COLUMN "production_daily"."scrapped" IS 'The part of quantity that does not come out good [units]';
CREATE TABLE "resource_daily" (
    "run_id" INTEGER NOT NULL,
    "day" INTEGER NOT NULL,
    "plant" VARCHAR NOT NULL,
    "resource" VARCHAR NOT NULL,
    "regular_hours" DOUBLE NOT NULL,
    "busy_hours" DOUBLE NOT NULL,
    "setup_hours" DOUBLE NOT NULL,
    "overtime_hours" DOUBLE NOT NULL
);
COMMENT ON TABLE "resource_daily" IS 'One row per day and resource.';
COMMENT ON COLUMN "resource_daily"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "resource_daily"."day" IS 'Day, from 1 [day number]';
COMMENT ON COLUMN "resource_daily"."plant" IS 'Plant [text]';
COMMENT ON COLUMN "resource_daily"."resource" IS 'Resource [text]';
COMMENT ON COLUMN "resource_daily"."regular_hours" IS 'Hours without overtime, after the calendar and any disruption [hours]';
COMMENT ON COLUMN "resource_daily"."busy_hours" IS 'Time spent making [hours]';
COMMENT ON COLUMN "resource_daily"."setup_hours" IS 'Time spent on setups [hours]';
COMMENT ON COLUMN "resource_daily"."overtime_hours" IS 'The part of both that is beyond the regular hours [hours]';
CREATE TABLE "link_orders" (
    "run_id" INTEGER NOT NULL,
    "day" INTEGER NOT NULL,
    "origin" VARCHAR NOT NULL,
    "destination" VARCHAR NOT NULL,
    "load" DOUBLE NOT NULL,
    "trucks" INTEGER NOT NULL
);
COMMENT ON TABLE "link_orders" IS 'One row per link and day on which anything is sent on it.';
COMMENT ON COLUMN "link_orders"."run_id" IS 'The run that the row belongs to [id]';
COMMENT ON COLUMN "link_orders"."day" IS 'Day, from 1 [day number]';
COMMENT ON COLUMN "link_orders"."origin" IS 'Site that sends [text]';
COMMENT ON COLUMN "link_orders"."destination" IS 'Site that receives [text]';
COMMENT ON COLUMN "link_orders"."load" IS 'All that is sent, in the items'' load [load]';
COMMENT ON COLUMN "link_orders"."trucks" IS 'Trucks that it takes; 0 without a truck_load [count]';
ALTER TABLE "disruption_log" ADD COLUMN "resource" VARCHAR;
COMMENT ON COLUMN "disruption_log"."resource" IS 'Resource that was hit [text]';
ALTER TABLE "shortfalls" ADD COLUMN "cause_resource" VARCHAR;
COMMENT ON COLUMN "shortfalls"."cause_resource" IS 'Resource that is full [text]';
COMMENT ON COLUMN "marginal_values"."kind" IS 'plant_hours, resource_hours, max_per_day, supply, lane_capacity or on_hand [text]';
ALTER TABLE "marginal_values" ADD COLUMN "resource" VARCHAR;
COMMENT ON COLUMN "marginal_values"."resource" IS 'The resource [text]';
ALTER TABLE "promises" ADD COLUMN "cause_resource" VARCHAR;
COMMENT ON COLUMN "promises"."cause_resource" IS 'Resource that is full [text]';
