-- One row per plan with a scenario and measure: that plan beside its base plan, which has the same input and no scenario.
-- base: In the plan without the scenario [the measure's unit]
-- what_if: In the plan with the scenario [the measure's unit]
-- change: what_if less base [the measure's unit]
SELECT
    run_id, study_id, position, measure, label, unit,
    base.amount AS base, own.amount AS what_if, own.amount - base.amount AS change
FROM plan_measures AS own
JOIN base_measures AS base USING (run_id, measure)
