// Orders that are already out, and what to do about them.

const MESSAGE_KINDS = {
  expedite: ["Expedite", "bad"],
  overdue: ["Overdue", "bad"],
  defer: ["Defer", "warn"],
  cancel: ["Cancel", "warn"],
};

function openOrderColumn() {
  return textColumn("order", "Order", {
    style: "name",
    show: (row) => [
      supplyLink(row.order ?? "No number", row.supply_id),
      small(row.origin === row.site ? `at ${row.site}` : `${row.origin} to ${row.site}`),
    ],
    fields: ({ order, origin, site }) => ({ order, origin, site }),
  });
}

function messageList(rows, options) {
  const message = kindColumn("message", "Message", MESSAGE_KINDS);
  const columns = [
    message,
    openOrderColumn(),
    itemColumn(),
    quantityColumn("quantity", "Quantity"),
    dateColumn("date", "Due"),
    dateColumn("new_date", "Move to"),
    moneyColumn("value", "Worth", { total: true }),
    sentenceColumn("reason", "Why", {
      show: (row) => [row.reason, small(row.movable === 1 && "The plan counts on this change")],
    }),
  ];
  return list({ id: "messages", title: "Open orders to change", rows, columns, tabs: message, first: 25, ...options });
}

function openOrderList(rows, options) {
  const columns = [
    openOrderColumn(),
    itemColumn(),
    quantityColumn("quantity", "Quantity"),
    dateColumn("ready", "Expected"),
    moneyColumn("value", "Value", { total: true }),
  ];
  return list({ id: "open_orders", title: "Open orders", rows, columns, first: 25, ...options });
}

function openOrdersView({ order }) {
  const wanted = order ? { order } : {};
  return [
    viewHeading(
      order && link("Open orders", "open"),
      order ?? "Open orders",
      "Purchases, work orders and transfers that are already out.",
    ),
    messageList(tables.messages.where(wanted), { empty: "No open order should change.", sql: tables.messages.sql }),
    openOrderList(tables.open_orders.where(wanted), { title: "All open orders", sql: tables.open_orders.sql }),
  ];
}
