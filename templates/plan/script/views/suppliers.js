// Purchases by supplier, and for each supplier the forecast to send.

/** Weeks of arrival, from this one to the last in which anything comes. It may lie beyond the horizon. */
function arrivalWeeks(purchases) {
  const [first, last] = [mondayOf(PLAN.start), greatest(purchases, (row) => row.week).week];
  const mondays = Array.from({ length: (last - first) / 7 + 1 }, (_, at) => first + 7 * at);
  return mondays.map((monday) => ({ first: monday, label: shortDate(monday), above: "Week of", name: between(monday, monday + 6) }));
}

function byWeek(purchases, weeks, column) {
  const groups = grouped(purchases, (row) => row.week);
  return weeks.map((week) => sum(groups.get(week.first) ?? [], column));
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
    viewHeading(null, "Suppliers", `What is on order with each supplier, and what the plan buys in the next ${counted(PLAN.days, "day")}.`),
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
    viewHeading(link("Suppliers", "suppliers"), site),
    figures(
      ["To order today", money(supplier.today_value), supplier.next_date > PLAN.start && `the next order is ${onDate(supplier.next_date)}`],
      ["On order", money(supplier.on_order_value)],
      ["Planned", money(supplier.planned_value), `${counted(supplier.items, "item")}, over ${counted(PLAN.days, "day")}`],
    ),
    todayList(tables.today.where({ origin: site }), { title: "To order today", file: `order ${site}`, first: 10 }),
    messageList(tables.messages.where({ origin: site }), { file: `changes ${site}`, first: 5 }),
    purchases.length ? forecastToSend(site, purchases) : h("p.empty", "Nothing is on order with this supplier, and nothing is planned."),
    purchaseChart(purchases),
    openOrderList(tables.open_orders.where({ origin: site }), { first: 10 }),
  ];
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
    columns: [itemColumn(), siteColumn("site", "Deliver to"), status, ...periodColumns(weeks, (value) => sparse(value))],
    tabs: status,
    matrix: true,
    first: 25,
    note: "Quantities by the week in which they should arrive. The download has no prices, and nothing of other suppliers.",
  });
}
