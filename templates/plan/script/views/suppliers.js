// Purchases by supplier, and for each supplier the forecast to send.

/** The weeks of the horizon, and one period for all that comes after them. */
function arrivalWeeks(purchases) {
  const weeks = periods("week").map((week) => {
    const first = mondayOf(week.first);
    return { first, last: first + 6, label: shortDate(first), above: "Week of", name: between(first, first + 6) };
  });
  const first = weeks.at(-1).last + 1;
  const later = { first, last: Infinity, label: "Later", name: `From ${shortDate(first)}`, field: "later" };
  return purchases.some((row) => row.week >= first) ? [...weeks, later] : weeks;
}

function byWeek(purchases, weeks, column) {
  const within = ({ first, last }) => purchases.filter((row) => row.week >= first && row.week <= last);
  return weeks.map((week) => sum(within(week), column));
}

function purchaseChart(purchases) {
  if (!purchases.length) return null;
  const weeks = arrivalWeeks(purchases);
  return chart({
    title: "Value by week of arrival",
    spans: weeks,
    format: money,
    series: [
      { name: "On order", values: byWeek(purchases, weeks, "on_order_value"), mark: "bars", ink: "green" },
      { name: "Planned", values: byWeek(purchases, weeks, "planned_value"), mark: "bars", ink: "blue" },
    ],
  });
}

function suppliersView() {
  return [
    viewHeading(
      null,
      "Suppliers",
      `What is on order with each supplier, and what the plan buys in the next ${counted(PLAN.days, "day")}.`,
    ),
    purchaseChart(tables.purchases.all()),
    list({
      id: "suppliers",
      title: "Purchases by supplier",
      rows: tables.suppliers.all(),
      columns: [
        siteColumn("supplier", "Supplier"),
        numberColumn("items", "Items"),
        dateColumn("next_date", "Next order"),
        moneyColumn("today_value", "Today"),
        moneyColumn("on_order_value", "On order"),
        moneyColumn("planned_value", "Planned", { total: true }),
      ],
      empty: "This network has no suppliers.",
      sql: tables.suppliers.sql,
    }),
  ];
}

function supplierView({ site }) {
  const supplier = tables.suppliers.find({ supplier: site });
  if (!supplier) return notFound("supplier", site);
  const purchases = tables.purchases.where({ supplier: site });
  return [
    viewHeading(link("Suppliers", "suppliers"), site, ...tables.links.where({ origin: site }).map(linkTerms)),
    figures(
      [
        "To order today",
        money(supplier.today_value),
        supplier.next_date > PLAN.start && `the next order is ${onDate(supplier.next_date)}`,
      ],
      ["On order", money(supplier.on_order_value)],
      [
        "Planned",
        money(supplier.planned_value),
        `${counted(supplier.items, "item")}, over ${counted(PLAN.days, "day")}`,
      ],
    ),
    todayList(tables.today.where({ origin: site }), { title: "To order today", file: `order ${site}`, first: 10 }),
    messageList(tables.messages.where({ origin: site }), { file: `changes ${site}`, first: 5 }),
    purchases.length
      ? forecastToSend(site, purchases)
      : h("p.empty", "Nothing is on order with this supplier, and nothing is planned."),
    purchaseChart(purchases),
    openOrderList(tables.open_orders.where({ origin: site }), { first: 10 }),
  ];
}

function linkTerms({ site, order_weekdays, min_value, order_cost, truck_load, truck_cost }) {
  const terms = [
    order_weekdays && `orders on ${weekdayNames(order_weekdays)}`,
    min_value > 0 && `at least ${money(min_value)} an order`,
    order_cost > 0 && `${money(order_cost)} for each order`,
    truck_cost > 0 && `${money(truck_cost)} for a truck of ${quantity(truck_load)}`,
  ].filter(Boolean);
  return terms.length > 0 && `To ${site}: ${terms.join(", ")}. `;
}

function forecastToSend(supplier, purchases) {
  const weeks = arrivalWeeks(purchases);
  const rows = [...grouped(purchases, (row) => JSON.stringify([row.item, row.site])).values()].flatMap((own) =>
    ["on_order", "planned"]
      .filter((status) => sum(own, status) > 0)
      .map((status) => ({ item: own[0].item, site: own[0].site, status, values: byWeek(own, weeks, status) })),
  );
  const status = kindColumn("status", "Status", { on_order: ["On order", "good"], planned: ["Planned"] });
  return list({
    id: "forecast",
    title: "Forecast to send",
    file: `forecast ${supplier}`,
    rows,
    columns: [
      itemColumn(),
      siteColumn("site", "Deliver to"),
      status,
      ...periodColumns(weeks, (value) => sparse(value)),
    ],
    tabs: status,
    matrix: true,
    first: 25,
    note: "Quantities by the week in which they should arrive. The download has no prices, and nothing of other suppliers.",
  });
}
