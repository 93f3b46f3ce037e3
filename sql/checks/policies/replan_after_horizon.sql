-- A plan must last until the next one is made.
SELECT
    line,
    ['replan_days'] AS columns,
    format('{} is above the horizon, {}', replan_days, horizon) AS problem,
    'Replan sooner, or plan further ahead.' AS remedy
FROM policies
WHERE replan_days > horizon
