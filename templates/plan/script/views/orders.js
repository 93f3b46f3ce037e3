// Customer orders, and one order with what it waits on.

const ORDER_STATES = { late: ["Late", "bad"], on_time: ["On time", "good"], later: ["After the plan"] };

/** What the previous plan promised, if that was another day. */
function slip({ promised, previous_promised }) {
  return previous_promised != null && previous_promised !== promised && `was ${weekday(previous_promised)}`;
}

function orderList(rows, { item = true, ...options } = {}) {
  const state = kindColumn("state", "State", ORDER_STATES);
  const order = textColumn("order", "Order", {
    style: "name",
    show: (row) => [orderLink(row), small(row.customer)],
    fields: ({ order, order_line, customer }) => ({ order, order_line, customer }),
  });
  const columns = [
    state,
    order,
    item && itemColumn(),
    item && siteColumn("site", "Site"),
    quantityColumn("quantity", "Quantity"),
    dateColumn("due", "Due"),
    dateColumn("promised", "Promised", { show: (row) => [weekday(row.promised), small(slip(row))] }),
    numberColumn("days_late", "Days late", (days) => (days ? number(days) : BLANK)),
    moneyColumn("value", "Value", { total: true }),
  ];
  return list({ id: "orders", title: "Customer orders", rows, columns, tabs: state, ...options });
}

function ordersView({ order, customer }) {
  const rows = tables.orders.where(order ? { order } : customer ? { customer } : {});
  const kicker = (order || customer) && link("Customer orders", "orders");
  return [
    viewHeading(
      kicker,
      order ?? customer ?? "Customer orders",
      "When each line will be complete. The late ones come first, by their value.",
    ),
    orderList(rows, { title: "Order lines", empty: "This plan has no such orders.", sql: tables.orders.sql }),
  ];
}

function orderView({ id }) {
  const order = tables.orders.find({ order_id: Number(id) });
  if (!order) return notFound("customer order", id);
  const late = order.state === "late";
  const steps = late ? holdUp(order) : [];
  const sources = suppliesBehind(tables.pegs.where({ order_id: order.order_id }));
  const step = ({ supply, pegged }, at) =>
    h("li", supplyLines(supply, pegged), at === steps.length - 1 && badge("Holds it up", "bad"));
  const outcome =
    order.promised == null ? "not within this plan" : late ? `${counted(order.days_late, "day")} late` : "on time";
  return [
    viewHeading(
      link("Customer orders", "orders"),
      orderName(order),
      `${amountOf(order.quantity, order.item)} of `,
      itemLink(order.item, order.site),
      descriptionOf(order.item) && ` (${descriptionOf(order.item)})`,
      " from ",
      siteLink(order.site),
      order.customer && [", for ", link(order.customer, "orders", { customer: order.customer })],
      ".",
    ),
    figures(
      ["Due", weekday(order.due), order.priority != null && `priority ${order.priority}`],
      ["Promised", weekday(order.promised), [outcome, slip(order)].filter(Boolean).join(", ")],
      ["Value", money(order.value)],
    ),
    late &&
      card(
        "Why it is late",
        h("p", order.reason, order.reason && ". ", causeLink(order)),
        steps.length > 0 && h("ol.steps", steps.map(step)),
      ),
    card(
      "What it is served from",
      sources.length ? tree(inputBranches(sources)) : h("p.empty", "Nothing in this plan is set aside for it."),
    ),
  ];
}
