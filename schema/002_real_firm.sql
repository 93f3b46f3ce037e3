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
