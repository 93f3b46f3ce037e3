// This plan beside others: the plans of earlier nights, and for a what-if its base plan.

const ACTION_KINDS = { short: ["Short", "bad"], ...SUPPLY_KINDS };

function actualView() {
  const nights = tables.trend.all();
  const now = nights.at(-1);
  const compared = now?.date === PLAN.start && now.expected_stock_value != null;
  const lead = compared
    ? `What the plan of ${weekday(PLAN.earlier_start)} expected for this morning, beside what the extracts show.`
    : PLAN.what_if
      ? "A what-if is not compared with what happened. The nightly plan's own page is."
      : "No plan of an earlier day covers today. After the next night, this view sets what was planned beside what the extracts show.";
  const gaps = tables.against_actual.all();
  const demand = gaps.some((row) => row.actual_demand != null);
  const pair = (name, heading) => [
    numberColumn(`expected_${name}`, "Planned", quantity, { above: heading }),
    numberColumn(`actual_${name}`, "Actual", quantity, { above: heading }),
  ];
  return [
    viewHeading(null, "Plan against actual", lead),
    compared &&
      figures(
        ["Stock this morning", money(now.stock_value), `${money(now.expected_stock_value)} was planned`],
        ["Markets in stock", percent(now.in_stock), `${percent(now.expected_in_stock)} was planned`],
        [
          "Open orders against plan",
          signed(sum(gaps, "on_order_gap_value"), money),
          "below zero where lines were not released",
        ],
      ),
    nights.length > 1 && trendCharts(nights),
    compared &&
      list({
        id: "against_actual",
        title: "Where this morning differs",
        rows: gaps,
        columns: [
          itemColumn(),
          siteColumn("site", "Site"),
          ...(demand ? pair("demand", "Demand") : []),
          ...pair("stock", "Stock"),
          ...pair("on_order", "On order"),
          moneyColumn("gap_value", "Difference"),
        ],
        first: 25,
        empty: "Stock and open orders are as the earlier plan expected.",
        note: "The difference is that of stock and open orders together, at book value.",
        sql: tables.against_actual.sql,
      }),
    PLAN.has_previous && changeList(),
  ];
}

function trendCharts(nights) {
  const spans = nights.map(({ date }) => ({ label: shortDate(date), name: weekday(date) }));
  const line = (name, column, ink) => ({ name, ink, mark: "line", values: nights.map((night) => night[column]) });
  const service = [
    line("Markets in stock", "in_stock", "blue"),
    line("Planned", "expected_in_stock", "amber"),
    line("On time, next 7 days", "expected_fill_rate", "grey"),
  ];
  return h(
    "div.abreast",
    chart({
      title: "Service",
      spans,
      floor: false,
      format: percent,
      tick: (share) => `${quantity(100 * share)}%`,
      series: service,
    }),
    chart({
      title: "Stock value",
      spans,
      floor: false,
      format: money,
      series: [line("Actual", "stock_value", "blue"), line("Planned", "expected_stock_value", "amber")],
    }),
  );
}

function changeList() {
  const action = kindColumn("action", "Action", ACTION_KINDS);
  return list({
    id: "changes",
    title: "Lines that changed since the previous plan",
    rows: tables.changes.all(),
    columns: [
      action,
      itemColumn("destination"),
      siteColumn("site", "From"),
      siteColumn("destination", "For"),
      dateColumn("date", "Release"),
      numberColumn("previous_quantity", "Before"),
      numberColumn("quantity", "Now"),
      changeColumn("change", "Change"),
    ],
    tabs: action,
    first: 25,
    empty: "The next 14 days are as the previous plan had them.",
    note: "These are the next 14 days. The view plan_changes has the whole horizon.",
    sql: tables.changes.sql,
  });
}

function whatIfView() {
  const action = kindColumn("action", "Kind", ACTION_KINDS);
  return [
    viewHeading(
      "What if",
      PLAN.scenario,
      "This plan beside the base plan, which has the same input and policy and no scenario.",
    ),
    fromSummary("what_if"),
    list({
      id: "what_if",
      title: "What changes",
      rows: tables.what_if_lines.all(),
      columns: [
        action,
        itemColumn("destination"),
        siteColumn("site", "Site"),
        siteColumn("destination", "For"),
        numberColumn("base_today", "Base", quantity, { above: "Today" }),
        numberColumn("today", "What if", quantity, { above: "Today" }),
        numberColumn("base_quantity", "Base", quantity, { above: "In all" }),
        numberColumn("quantity", "What if", quantity, { above: "In all" }),
        moneyColumn("value_change", "Change"),
      ],
      tabs: action,
      first: 25,
      empty: "The scenario changes no shortage, and no quantity of today or in all.",
      sql: tables.what_if_lines.sql,
    }),
  ];
}
