-- A change either sets or multiplies.
SELECT
    line,
    ['value', 'factor', 'text_value'] AS columns,
    if(factor IS NULL, 'neither value nor factor is given', 'both value and factor are given') AS problem,
    'Give exactly one of them.' AS remedy
FROM changes
WHERE (value IS NULL AND text_value IS NULL) = (factor IS NULL)
