// Load against capacity, for each plant and each of its resources.

function loadOf(days) {
  const hours = sum(days, "regular_hours");
  return hours > 0 ? (sum(days, "busy_hours") + sum(days, "setup_hours")) / hours : null;
}

function within(rows, { first, last }) {
  return rows.filter((row) => row.date >= first && row.date <= last);
}

/** One row is chosen for the chart, and one of its periods, the one that holds `date`, for the list of work. */
function loadView({ plant, resource, by = "week", date }) {
  const spans = periods(by);
  const rows = [...grouped(tables.load.all(), (day) => JSON.stringify([day.plant, day.resource])).values()].map(
    (days) => ({
      plant: days[0].plant,
      resource: days[0].resource,
      name: days[0].resource == null ? days[0].plant : `${days[0].resource} at ${days[0].plant}`,
      days,
      values: spans.map((span) => loadOf(within(days, span))),
    }),
  );
  const ofPlant = rows.filter((row) => row.plant === plant);
  const chosen =
    ofPlant.find((row) => row.resource === resource) ??
    greatest(ofPlant.length ? ofPlant : rows, (row) => loadOf(row.days));
  const period = spans.find((span) => isoDate(span.last) >= date) ?? spans[0];
  const choosing = (row, span) => ({
    href: address("load", { plant: row.plant, resource: row.resource, by, date: isoDate(span.first) }),
  });
  const name = textColumn("name", "Plant or resource", {
    style: "name",
    show: (row) => h("a.stays", choosing(row, period), row.name),
    fields: ({ plant, resource }) => ({ plant, resource }),
  });

  function cell(share, row, span) {
    if (share == null) return h("span.nothing", "closed");
    const tone = share > 1.0001 ? "over" : share >= 0.95 ? "full" : "";
    const current = (row === chosen && span === period) || null;
    return h(
      `a.stays.heat.${tone}`,
      { ...choosing(row, span), style: `--share:${share}`, "aria-current": current },
      `${number(100 * share)}%`,
    );
  }

  return [
    viewHeading(null, "Capacity", "Planned work against regular hours. Above 100%, the plan counts on extra hours."),
    list({
      id: "load",
      title: "Load",
      rows,
      columns: [name, ...periodColumns(spans, cell)],
      matrix: true,
      tools: byDayOrWeek(by),
      empty: "This network has no plants.",
      note: "Choose a figure to see the work behind it. Load falls in the last weeks because the plan sees no demand beyond its end.",
      sql: tables.load.sql,
    }),
    chosen && [hoursChart(chosen, spans), workList(chosen, period)],
    fromSummary("limits"),
  ];
}

function hoursChart({ name, days }, spans) {
  const hours = (...columns) => spans.map((span) => sum(columns.map((column) => sum(within(days, span), column))));
  return chart({
    title: `Hours of ${name}`,
    spans,
    series: [
      { name: "Making", values: hours("busy_hours"), mark: "bars", ink: "blue" },
      { name: "Setups", values: hours("setup_hours"), mark: "bars", ink: "grey" },
      { name: "Regular hours", values: hours("regular_hours"), mark: "level", ink: "amber" },
      sum(days, "extra_hours") > 0 && {
        name: "With extra hours",
        values: hours("regular_hours", "extra_hours"),
        mark: "level",
        ink: "red",
      },
    ],
  });
}

function workList({ plant, resource, name }, period) {
  const rates = new Map(tables.work.where({ plant, resource }).map((rate) => [rate.product, rate]));
  const rows = within(tables.supplies.where({ origin: plant, site: plant }), period)
    .filter(({ item }) => rates.has(item))
    .map((supply) => ({
      ...supply,
      hours: outputOf(supply) * rates.get(supply.item).hours_per_unit + rates.get(supply.item).setup_hours,
    }));
  return list({
    id: "work",
    title: `Work at ${name}, ${period.name}`,
    rows: sortedBy(rows, (row) => row.hours, true),
    columns: [
      kindColumn("kind", "Kind", SUPPLY_KINDS),
      itemColumn(),
      dateColumn("date", "Starts"),
      quantityColumn("quantity", "Quantity"),
      numberColumn("hours", "Hours"),
      whyColumn(),
    ],
    first: 10,
    empty: "No work starts on these days.",
  });
}
