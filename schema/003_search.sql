-- Format 3.

-- What the search did.
ALTER TABLE "plans" ADD COLUMN "steps" INTEGER;
ALTER TABLE "plans" ADD COLUMN "failed_steps" INTEGER;
ALTER TABLE "plans" ADD COLUMN "limited_steps" INTEGER;
ALTER TABLE "plans" ADD COLUMN "search_gain" DOUBLE;
ALTER TABLE "plans" ADD COLUMN "worth" DOUBLE;
COMMENT ON COLUMN "plans"."steps" IS 'Steps of the search that were tried [count]';
COMMENT ON COLUMN "plans"."failed_steps" IS 'Steps that a solver failed on [count]';
COMMENT ON COLUMN "plans"."limited_steps" IS 'Steps that ended at a solver''s limit [count]';
COMMENT ON COLUMN "plans"."search_gain" IS 'What the search added to the first plan''s value [money]';
COMMENT ON COLUMN "plans"."worth" IS 'Under hedged: the money in that value, less the opening stock. It counts expected shortages, and closing stock at what it will save [money]';

-- How hard a policy searches.
ALTER TABLE "policies" ADD COLUMN "effort" VARCHAR DEFAULT 'normal';
ALTER TABLE "policies" ALTER "effort" SET NOT NULL;
ALTER TABLE "policies" ALTER "effort" DROP DEFAULT;
COMMENT ON COLUMN "policies"."effort" IS 'How much work hedged may spend on improving a plan [text]';

-- A blank holding cost differs from 0, since the setting holding_rate fills it.
ALTER TABLE "stock" ALTER "holding_cost" DROP NOT NULL;
COMMENT ON COLUMN "stock"."holding_cost" IS 'Cost of holding opening stock; blank follows from the setting holding_rate, or else is 0 [money per unit and day]';

-- Limits that stock points share.
CREATE TABLE "limits" (
    "study_id" INTEGER NOT NULL,
    "name" VARCHAR NOT NULL,
    "measure" VARCHAR NOT NULL,
    "maximum" DOUBLE NOT NULL,
    "site" VARCHAR
);
COMMENT ON TABLE "limits" IS 'Limits that stock points share, such as the room in a warehouse.';
COMMENT ON COLUMN "limits"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "limits"."name" IS 'Name of the limit [text]';
COMMENT ON COLUMN "limits"."measure" IS 'What is summed: closing stock times its load, or times its book value [text]';
COMMENT ON COLUMN "limits"."maximum" IS 'Most that the sum may be at the end of any day [load, or money]';
COMMENT ON COLUMN "limits"."site" IS 'Site whose stock counts; blank is all sites together [text]';

CREATE TABLE "limit_terms" (
    "study_id" INTEGER NOT NULL,
    "name" VARCHAR NOT NULL,
    "measure" VARCHAR NOT NULL,
    "maximum" DOUBLE NOT NULL,
    "site" VARCHAR,
    "scenario" VARCHAR NOT NULL
);
COMMENT ON TABLE "limit_terms" IS 'Every shared limit, per scenario.';
COMMENT ON COLUMN "limit_terms"."study_id" IS 'The study that the row belongs to [id]';
COMMENT ON COLUMN "limit_terms"."name" IS 'Name of the limit [text]';
COMMENT ON COLUMN "limit_terms"."measure" IS 'What is summed: closing stock times its load, or times its book value [text]';
COMMENT ON COLUMN "limit_terms"."maximum" IS 'Most that the sum may be at the end of any day [load, or money]';
COMMENT ON COLUMN "limit_terms"."site" IS 'Site whose stock counts; blank is all sites together [text]';
COMMENT ON COLUMN "limit_terms"."scenario" IS 'Scenario [text]';

ALTER TABLE "stock_terms" ADD COLUMN "unit_load" DOUBLE;
COMMENT ON COLUMN "stock_terms"."unit_load" IS 'The item''s load, which limits count [load per unit]';
COMMENT ON COLUMN "items"."load" IS 'What a unit takes of a link''s truck_load, and of a limit on load [load per unit]';
COMMENT ON COLUMN "changes"."resource" IS 'Filter: resource, or the name of a limit [text]';
