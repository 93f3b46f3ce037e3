-- One row per supplier and item that it can send.
WITH sent AS (SELECT origin, item FROM lanes UNION SELECT origin, item FROM expedites)
SELECT origin AS supplier, item FROM sent JOIN sites ON site = origin WHERE kind = 'supplier'
