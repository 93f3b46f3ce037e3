-- One row per week in which an earlier plan or forecast of this name began, with the first of them.
SELECT first(earlier.study_id ORDER BY earlier.start, earlier.study_id DESC) AS study_id
FROM studies AS this
JOIN studies AS earlier ON earlier.name = this.name AND earlier.start < this.start
SEMI JOIN forecast_markets AS kept ON kept.study_id = earlier.study_id
WHERE this.study_id = $study AND earlier.kind IN ('plan', 'forecast') AND earlier.repeats_run_id IS NULL
GROUP BY date_trunc('week', earlier.start)
ORDER BY date_trunc('week', earlier.start) DESC
LIMIT 13
