-- A change that alters nothing would make its scenario look harmless.
SELECT
    c.line,
    [if(c.site IS NULL, if(c.item IS NULL, if(c.resource IS NULL, 'table_name', 'resource'), 'item'), 'site'), 'item', 'resource'] AS columns,
    format('this change fits no row of `{}`', c.table_name)
        || coalesce(' (' || nullif(concat_ws(', ', c.site, c.item, c.resource), '') || ')', '') AS problem,
    'Correct its filters; a blank one fits everything.' AS remedy
FROM changes c
ANTI JOIN targets t
    ON t.table_name = c.table_name
    AND (c.site IS NULL OR c.site IN (t.site, t.destination))
    AND (c.item IS NULL OR c.item = t.item)
    AND (c.resource IS NULL OR c.resource = t.resource)
WHERE c.table_name IS NOT NULL
