-- Format 2.

-- Whole units, and the words that go with an item.
ALTER TABLE "items" ADD COLUMN "divisible" BOOLEAN;
ALTER TABLE "items" ADD COLUMN "unit" VARCHAR;
ALTER TABLE "items" ADD COLUMN "description" VARCHAR;
COMMENT ON COLUMN "items"."divisible" IS 'Orders may be fractions; blank is no, unless the unit is a measure or a given quantity is one [true or false]';
COMMENT ON COLUMN "items"."unit" IS 'Unit in which the item is counted, such as each or kg [text]';
COMMENT ON COLUMN "items"."description" IS 'What the item is, in words [text]';
