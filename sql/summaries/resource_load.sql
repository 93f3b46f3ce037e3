-- One row per run, day and resource.
-- hours: Time spent making and setting up, overtime included [hours]
-- capacity: Regular hours, after the calendar and any disruption [hours]
-- overtime: The part of hours that is beyond capacity [hours]
SELECT
    run_id, study_id, day, plant, resource, busy_hours + setup_hours AS hours, regular_hours AS capacity,
    overtime_hours AS overtime, setup_hours
FROM resource_daily JOIN runs USING (run_id)
