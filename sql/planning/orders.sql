-- One row per line of a customer order, in the order in which a market serves them.
SELECT
    books.place AS book, books.market, due, quantity, orders.price, "order", order_line, customer, 0 AS known_from
FROM orders
JOIN market_places AS markets USING (site, item)
JOIN book_places AS books ON books.market = markets.place AND books.priority IS NOT DISTINCT FROM orders.priority
WHERE quantity > 0
ORDER BY book, due, "order", order_line, customer, quantity, orders.price
