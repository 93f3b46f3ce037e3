// Load against capacity, for each plant and each of its resources.

function loadOf(days) {
  const hours = sum(days, "regular_hours");
  return hours > 0 ? (sum(days, "busy_hours") + sum(days, "setup_hours")) / hours : null;
}

function loadView({ plant, resource = null, by = "week" }) {
  const spans = periods(by);
  const within = (days, { first, last }) => days.filter((day) => day.date >= first && day.date <= last);
  const rows = [...grouped(tables.load.all(), (day) => JSON.stringify([day.plant, day.resource])).values()].map((days) => ({
    plant: days[0].plant,
    resource: days[0].resource,
    days,
    values: spans.map((span) => loadOf(within(days, span))),
  }));
  const ofPlant = rows.filter((row) => row.plant === plant);
  const busiest = greatest(ofPlant.length ? ofPlant : rows, (row) => loadOf(row.days));
  const chosen = ofPlant.find((row) => resource != null && row.resource === resource) ?? busiest;
  const nameOf = (row) => (row.resource == null ? row.plant : `${row.resource} at ${row.plant}`);
  const name = textColumn("plant", "Plant", {
    style: "name",
    value: nameOf,
    show: (row) => link(nameOf(row), "load", { plant: row.plant, resource: row.resource, by }),
    fields: ({ plant, resource }) => ({ plant, resource }),
  });
  const hours = (...columns) => spans.map((span) => sum(columns.map((column) => sum(within(chosen.days, span), column))));
  return [
    viewHeading(null, "Capacity", "Planned work against regular hours. Above 100%, the plan counts on extra hours."),
    list({
      id: "load",
      title: "Load",
      rows,
      columns: [name, ...periodColumns(spans, loadCell)],
      matrix: true,
      rowStyle: (row) => (row === chosen && rows.length > 1 ? "chosen" : ""),
      tools: byDayOrWeek(by),
      empty: "This network has no plants.",
      note: "Load falls in the last weeks because the plan sees no demand beyond its end.",
      sql: tables.load.sql,
    }),
    chosen && chart({
      title: `Hours of ${nameOf(chosen)}`,
      spans,
      series: [
        { name: "Making", values: hours("busy_hours"), mark: "bars", ink: "blue" },
        { name: "Setups", values: hours("setup_hours"), mark: "bars", ink: "grey" },
        { name: "Regular hours", values: hours("regular_hours"), mark: "level", ink: "amber" },
        sum(chosen.days, "extra_hours") > 0 && { name: "With extra hours", values: hours("regular_hours", "extra_hours"), mark: "level", ink: "red" },
      ],
    }),
    fromSummary("limits"),
  ];
}

function loadCell(share) {
  if (share == null) return h("span.nothing", "closed");
  return h(`span.heat.${share > 1.0001 ? "over" : share >= 0.95 ? "full" : ""}`, { style: `--share:${Math.min(share, 1)}` }, `${number(100 * share)}%`);
}
