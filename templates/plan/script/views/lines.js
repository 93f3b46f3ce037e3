// The plan's new lines: those to release today, and those of the whole horizon.

function whyColumn(more) {
  return textColumn("order", "", {
    style: "end",
    show: (row) => row.supply_id != null && supplyLink(row.order ?? "Why", row.supply_id),
    fields: () => ({}),
    ...more,
  });
}

/** Without `item`, the list is that of one item at one site, and holds its open orders too. */
function lineList({ item = true, dated = true, ...options }) {
  const kind = kindColumn("kind", "Action", SUPPLY_KINDS);
  const columns = [
    kind,
    item && itemColumn(),
    siteColumn("origin", "From", { show: (row) => row.origin !== row.site && siteLink(row.origin) }),
    item && siteColumn("site", "For"),
    dated && dateColumn("date", "Release"),
    dateColumn("ready", "Arrives"),
    quantityColumn("quantity", "Quantity"),
    moneyColumn("value", "Value", { total: true }),
    whyColumn(item ? {} : { fields: ({ order }) => ({ order }) }),
  ];
  return list({ columns, tabs: kind, ...options });
}

function todayList(rows, options) {
  return lineList({ id: "today", title: "To release today", rows, dated: false, ...options });
}

function todayView() {
  const lines = tables.today.all();
  const kinds = grouped(lines, (line) => line.kind);
  const figure = ([kind, [label]]) =>
    kinds.has(kind) && [
      label,
      counted(kinds.get(kind).length, "line"),
      kind !== "extra_shift" && `worth ${money(sum(kinds.get(kind), "value"))}`,
    ];
  return [
    viewHeading(null, `Release today, ${weekday(PLAN.start)}`, PLAN.order_files),
    figures(...Object.entries(SUPPLY_KINDS).map(figure)),
    todayList(lines, {
      title: "Lines",
      empty: "There is nothing to buy, make or ship today.",
      note: "A purchase is valued at its lane's cost, and any other line at the book value of its goods.",
      sql: tables.today.sql,
    }),
    openOrderList(tables.open_orders.where({ date: PLAN.start }), {
      title: "Open orders to start today",
      note: "These are already released, so they are not in the order files.",
    }),
  ];
}

function plannedView({ days = "14" }) {
  const { kind, date } = tables.supplies.columns;
  const rows = [];
  for (let at = 0; at < kind.length; at++) {
    if (kind[at] !== "open_order" && date[at] < PLAN.start + Number(days)) rows.push(tables.supplies.row(at));
  }
  const spans = [7, 14, 28].filter((count) => count < PLAN.days).map((count) => [String(count), `${count} days`]);
  const chosen = spans.some(([count]) => count === days) ? days : String(PLAN.days);
  return [
    viewHeading(
      null,
      "Planned orders",
      "What to buy, make and ship on each day. Orders thin out towards the end, since the plan sees no demand beyond it. ",
      PLAN.indicative,
    ),
    lineList({
      id: "planned",
      title: "Lines",
      rows: sortedBy(rows, (row) => row.date),
      tools: spans.length > 0 && switcher("Days", "days", [...spans, [String(PLAN.days), "All"]], chosen),
      empty: [
        "Nothing is planned on these days. ",
        chosen !== String(PLAN.days) && link("Show the whole horizon.", "planned", { days: PLAN.days }),
      ],
      sql: tables.supplies.sql,
    }),
  ];
}
