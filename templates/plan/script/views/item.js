// One item at one site: its grid and chart, where it comes from, and where it goes.

const NEW_ORDERS = ["buy", "make", "ship"];
// A `level` is shown as at the period's end, and a `rare` row only if it has figures. A figure leads to the first
// supply of these `kinds` whose `date` is in its period.
const GRID_ROWS = [
  { name: "forecast", label: "Forecast" },
  { name: "orders", label: "Customer orders" },
  { name: "dependent", label: "Dependent demand" },
  { name: "open_orders", label: "Open orders", style: "divided", kinds: ["open_order"], date: "ready" },
  { name: "planned_orders", label: "Planned orders", kinds: NEW_ORDERS, date: "ready" },
  { name: "expedited", label: "Met from other sites", rare: true },
  { name: "destroyed", label: "Destroyed", rare: true, style: "short" },
  { name: "lost", label: "Lost sales", rare: true, style: "short" },
  { name: "backlog", label: "Backlog", rare: true, style: "short", level: true },
  { name: "closing", label: "Projected stock", style: "total", level: true },
  { name: "target", label: "Target", style: "memo", level: true },
  { name: "releases", label: "To release", style: "divided", kinds: NEW_ORDERS, date: "date" },
];

async function itemView({ item, site, by = PLAN.days > 21 ? "week" : "day" }) {
  if (!tables.items.find({ item })) return notFound("item", item);
  const points = tables.points.where({ item });
  const heading = viewHeading(
    link("Items", "items"),
    item,
    [descriptionOf(item), unitOf(item) && `counted in ${unitOf(item)}`].filter(Boolean).join(", "),
  );
  if (!points.length) return [heading, h("p.empty", "No site holds, makes or sells this item.")];
  const point =
    points.find((one) => one.site === site) ??
    greatest(points, (one) => (one.short_value ? 1e15 + one.short_value : one.outgoing));
  const place = { item, site: point.site };
  const supplies = tables.supplies.where(place).filter((one) => one.kind !== "on_hand");
  const grid = { ...(await gridOf(point)), releases: releasesByDay(supplies) };
  const next = supplies.find((one) => one.kind !== "open_order");
  const siteLabel = (one) => [one.site, [one.site, one.short_value > 0 && h("i.alert", { title: "Runs short" })]];
  return [
    heading,
    switcher("Site", "site", points.map(siteLabel), point.site),
    figures(
      ["On hand", quantity(point.opening), `worth ${money(point.value)}`],
      [
        "Cover",
        point.cover_days == null ? BLANK : counted(Math.round(point.cover_days), "day"),
        point.cover_days == null ? "nothing uses it" : `at ${quantity(point.outgoing / PLAN.days)} a day`,
      ],
      [
        "On order",
        quantity(point.on_order),
        point.on_order > 0 && counted(supplies.filter((one) => one.kind === "open_order").length, "open order"),
      ],
      [
        "Next to release",
        next ? supplyLink(weekday(next.date), next.supply_id) : BLANK,
        next ? amountOf(next.quantity, item) : "nothing is planned",
      ],
    ),
    firstFew(
      [...tables.exceptions.where(place).map(shortageCallout), ...tables.messages.where(place).map(messageCallout)],
      2,
      "div",
    ),
    stockChart(point, grid),
    gridList(point, grid, supplies, by),
    h("div.abreast", comesFrom(place), goesTo(place)),
    lineList({
      id: "supplies",
      title: "Open and planned orders",
      rows: supplies,
      item: false,
      first: 10,
      file: `orders ${item} ${point.site}`,
    }),
    orderList(tables.orders.where(place), { item: false, first: 10 }),
  ];
}

function releasesByDay(supplies) {
  const days = grouped(
    supplies.filter((one) => NEW_ORDERS.includes(one.kind)),
    (one) => one.date,
  );
  return periods("day").map(({ first }) => sum(days.get(first) ?? [], "quantity"));
}

function shortageCallout(row) {
  const what = { lost: "of demand lost", backlog: "served late", under_target: "under target at the worst" }[row.kind];
  return h(
    `p.callout.${SHORTAGE_KINDS[row.kind][1]}`,
    h("b", `${amountOf(row.quantity, row.item)} ${what}, ${between(row.first_date, row.last_date)}. `),
    `${row.reason}. `,
    causeLink(row),
  );
}

function stockChart(point, grid) {
  return chart({
    title: `Stock at ${point.site}`,
    spans: periods("day"),
    series: [
      { name: "Projected stock", values: grid.closing, mark: "area", ink: "blue" },
      { name: "Open orders", values: grid.open_orders, mark: "bars", ink: "green" },
      { name: "Planned orders", values: grid.planned_orders, mark: "bars", ink: "grey" },
      {
        name: "Lost or waiting",
        values: grid.lost.map((lost, day) => lost + grid.backlog[day]),
        mark: "bars",
        ink: "red",
        below: true,
      },
      grid.target.some(Boolean) && { name: "Target", values: grid.target, mark: "level", ink: "amber" },
    ],
  });
}

function gridList(point, grid, supplies, by) {
  const spans = periods(by);
  const rows = GRID_ROWS.filter((row) => !row.rare || grid[row.name].some(Boolean)).map((row) => ({
    ...row,
    values: spans.map(({ from, to }) => (row.level ? grid[row.name][to - 1] : sum(grid[row.name].slice(from, to)))),
  }));

  function cell(value, row, { first, last, to }) {
    if (row.name === "closing")
      return h(value < 0.95 * grid.target[to - 1] - TINY ? "span.low" : "span", quantity(value));
    const supply =
      value > TINY &&
      row.kinds &&
      supplies.find((one) => row.kinds.includes(one.kind) && one[row.date] >= first && one[row.date] <= last);
    return supply ? supplyLink(quantity(value), supply.supply_id) : sparse(value);
  }

  return list({
    id: "grid",
    title: "Grid",
    file: `grid ${point.item} ${point.site}`,
    rows,
    columns: [textColumn("label", ""), ...periodColumns(spans, cell)],
    matrix: true,
    fixed: true,
    rowStyle: (row) => row.style,
    tools: byDayOrWeek(by),
    note: "Orders stand where they arrive, and stock is as at the period's end. Dependent demand is what recipes and other sites take. An order's figure leads to its reasons.",
  });
}

function wayTerms(way) {
  return small(
    `${quantity(way.lead_days)} day${way.lead_days === 1 ? "" : "s"}`,
    way.unit_cost > 0 && `${money(way.unit_cost)} a unit`,
    way.least > 0 && `at least ${quantity(way.least)}`,
    way.yield_rate < 1 && `yield ${percent(way.yield_rate)}`,
    way.multiple > 1 && `in multiples of ${quantity(way.multiple)}`,
  );
}

/** A row that leads up or down the recipe, with a mark if the stock point there has an exception. */
function neighbourRow(verb, item, site, text, remark) {
  const [worst] = tables.exceptions.where({ item, site });
  const target = isSupplier(site) ? siteLink(site) : link(text, "item", { item, site });
  return h("li.leaf", h("span", `${verb} `, target, remark), worst && badge(...SHORTAGE_KINDS[worst.kind]));
}

function comesFrom({ item, site }) {
  const component = (use) =>
    neighbourRow(
      `${quantity(use.quantity)} ×`,
      use.component,
      site,
      use.component,
      small(descriptionOf(use.component), use.scrap_rate > 0 && `and ${percent(use.scrap_rate)} scrap`),
    );
  const source = (way) =>
    way.origin === site
      ? h(
          "li",
          h("div.leaf", h("span", "Made here", wayTerms(way))),
          tree(tables.recipes.where({ product: item }).map(component), 12),
        )
      : neighbourRow(
          isSupplier(way.origin) ? "Bought from" : "Shipped from",
          item,
          way.origin,
          way.origin,
          wayTerms(way),
        );
  const ways = tables.ways.where({ item, site });
  return card("Comes from", ways.length ? tree(ways.map(source)) : h("p.empty", "No lane or recipe leads here."));
}

function goesTo({ item, site }) {
  const lanes = tables.ways.where({ item, origin: site }).filter((way) => way.site !== site);
  const uses = tables.recipes
    .where({ component: item })
    .filter((use) => tables.ways.find({ item: use.product, site, origin: site }));
  const { price } = tables.points.find({ item, site });
  const rows = [
    price != null && h("li.leaf", h("span", "Sold here", small(`at ${money(price)}`))),
    ...lanes.map((way) => neighbourRow("Shipped to", item, way.site, way.site, wayTerms(way))),
    ...uses.map((use) =>
      neighbourRow(
        "Used in",
        use.product,
        site,
        use.product,
        small(descriptionOf(use.product), `${quantity(use.quantity)} for each`),
      ),
    ),
  ].filter(Boolean);
  return card("Goes to", rows.length ? tree(rows) : h("p.empty", "Nothing sells or uses it here."));
}
