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
