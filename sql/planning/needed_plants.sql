-- One row per plant.
SELECT site AS plant FROM sites WHERE kind = 'plant'
