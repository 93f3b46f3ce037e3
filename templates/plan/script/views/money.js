// The value of stock, what is in excess, and the expected statement.

function stockView() {
  const [values, excess] = [tables.stock_value.all(), tables.excess.all()];
  const dates = [...new Set(values.map((row) => row.date))];
  const spanOf = (date) => ({
    first: date,
    label: date < PLAN.start ? "Now" : shortDate(date),
    above: date >= PLAN.start && "End of",
    name: date < PLAN.start ? "This morning" : `End of ${weekday(date)}`,
  });
  const valueOn = (rows, date) =>
    sum(
      rows.filter((row) => row.date === date),
      "value",
    );
  const weekly = dates.filter((date) => date === dates[0] || date === dates.at(-1) || mondayOf(date) === date - 6);
  const monthly = dates.filter((date) => values.some((row) => row.date === date && row.ends_month));
  const ofKind = (name, kind, ink) => ({
    name,
    ink,
    mark: "bars",
    values: weekly.map((date) =>
      valueOn(
        values.filter((row) => row.item_kind === kind),
        date,
      ),
    ),
  });
  const bySite = [...grouped(values, (row) => row.site), [null, values]].map(([site, own]) => ({
    site,
    values: monthly.map((date) => valueOn(own, date)),
  }));
  const decimals = decimalsFor(bySite.at(-1).values);
  const surplus = (kind) => excess.filter((row) => row.kind === kind);
  const kind = kindColumn("kind", "Kind", { obsolete: ["Obsolete", "bad"], excess: ["Excess", "warn"] });
  return [
    viewHeading(
      null,
      "Stock and excess",
      "Stock on hand at its book value. It runs down towards the end only because the plan ends.",
    ),
    figures(
      ["Stock this morning", money(valueOn(values, dates[0]))],
      ["Excess", money(sum(surplus("excess"), "value")), `more than ${counted(PLAN.days, "day")} will use`],
      ["Obsolete", money(sum(surplus("obsolete"), "value")), "no site uses or sells it"],
    ),
    chart({
      title: "Stock value",
      spans: weekly.map(spanOf),
      format: money,
      series: [ofKind("Products", "product", "blue"), ofKind("Materials", "material", "grey")],
    }),
    list({
      id: "stock_value",
      title: `Stock value by month${PLAN.currency && `, ${PLAN.currency}`}`,
      rows: bySite,
      columns: [
        textColumn("site", "Site", { show: (row) => siteLink(row.site) || "In all" }),
        ...periodColumns(monthly.map(spanOf), (value) => number(value, decimals)),
      ],
      matrix: true,
      fixed: true,
      rowStyle: (row) => (row.site == null ? "total" : ""),
      sql: tables.stock_value.sql,
    }),
    list({
      id: "excess",
      title: "Excess and obsolete stock",
      rows: excess,
      columns: [
        kind,
        itemColumn(),
        siteColumn("site", "Site"),
        numberColumn("opening", "On hand"),
        numberColumn("on_order", "On order"),
        numberColumn("outgoing", "Use"),
        quantityColumn("excess", "Too much"),
        moneyColumn("value", "Value", { total: true }),
      ],
      tabs: kind,
      first: 25,
      empty: "The plan uses all that is on hand or on order, apart from its targets.",
      note: `What is on hand and on order beyond the use of ${counted(PLAN.days, "day")} and the highest target. A longer horizon may find a use for it.`,
      sql: tables.excess.sql,
    }),
  ];
}

function statementView() {
  const rows = [...grouped(tables.statement.all(), (row) => row.account).values()].map((months) => ({
    ...months[0],
    values: months.map((row) => row.amount),
    total: sum(months, "amount"),
  }));
  const months = tables.statement
    .where({ account: "revenue" })
    .map((row) => ({ first: row.month, label: monthName(row.month), above: counted(row.days, "day") }));
  const decimals = decimalsFor(rows.map((row) => row.total / PLAN.days));
  const amount = (value) =>
    !value ? BLANK : value < 0 ? h("span.bracketed", `(${number(-value, decimals)})`) : number(value, decimals);
  return [
    viewHeading(
      null,
      "Expected statement",
      "The books if the plan is followed, demand equals the forecast and nothing is late.",
    ),
    list({
      id: "statement",
      title: `Income statement by month${PLAN.currency && `, ${PLAN.currency}`}`,
      rows,
      columns: [
        textColumn("line", ""),
        ...periodColumns(months, amount),
        numberColumn("total", "In all", amount, { above: counted(PLAN.days, "day") }),
      ],
      matrix: true,
      fixed: true,
      rowStyle: (row) => (row.line_kind === "account" ? "item" : row.line_kind),
      note: [
        "Net contribution is cash, and is flattered as stock runs down; the lines below it correct for that. ",
        PLAN.indicative && "Each indicative lot bears a whole setup or order cost, so those costs may be overstated.",
      ],
      sql: tables.statement.sql,
    }),
  ];
}
