-- One row per scenario, policy and echelon. Stock that cost nothing has no book value, and then units are shown.
WITH held AS (
    SELECT *, bool_and(book_value > 0 OR units < 1) OVER () AS valued
    FROM stock_by_echelon
    WHERE study_id = $study AND scenario IN $scenarios
)
SELECT scenario, policy, echelon, valued, if(valued, book_value, units) AS amount,
    sum(amount) OVER (PARTITION BY scenario, policy) AS total
FROM held
ORDER BY ALL
