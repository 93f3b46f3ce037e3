-- Format 3.

-- What the search did.
ALTER TABLE "plans" ADD COLUMN "steps" INTEGER;
ALTER TABLE "plans" ADD COLUMN "failed_steps" INTEGER;
ALTER TABLE "plans" ADD COLUMN "limited_steps" INTEGER;
ALTER TABLE "plans" ADD COLUMN "search_gain" DOUBLE;
COMMENT ON COLUMN "plans"."steps" IS 'Steps of the search that were tried [count]';
COMMENT ON COLUMN "plans"."failed_steps" IS 'Steps that a solver failed on [count]';
COMMENT ON COLUMN "plans"."limited_steps" IS 'Steps that ended at a solver''s limit [count]';
COMMENT ON COLUMN "plans"."search_gain" IS 'What the search added to the first plan''s value [money]';

-- How hard a policy searches.
ALTER TABLE "policies" ADD COLUMN "effort" VARCHAR DEFAULT 'normal';
ALTER TABLE "policies" ALTER "effort" SET NOT NULL;
ALTER TABLE "policies" ALTER "effort" DROP DEFAULT;
COMMENT ON COLUMN "policies"."effort" IS 'How much work hedged may spend on improving a plan [text]';

-- A blank holding cost differs from 0, since the setting holding_rate fills it.
ALTER TABLE "stock" ALTER "holding_cost" DROP NOT NULL;
COMMENT ON COLUMN "stock"."holding_cost" IS 'Cost of holding opening stock; blank follows from the setting holding_rate, or else is 0 [money per unit and day]';
