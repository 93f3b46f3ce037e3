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
