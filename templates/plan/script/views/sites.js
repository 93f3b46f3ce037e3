// Every stock point, and those of one site.

const SITE_KINDS = { supplier: "Supplier", plant: "Plant", warehouse: "Warehouse" };

function pointList(points, { site = true, ...options } = {}) {
  const rows = [...points].sort((one, other) => other.short_value - one.short_value || other.value - one.value);
  const columns = [
    itemColumn(),
    site && siteColumn("site", "Site"),
    quantityColumn("opening", "On hand"),
    numberColumn("on_order", "On order"),
    numberColumn("outgoing", "Use"),
    numberColumn("cover_days", "Days of cover", number),
    numberColumn("lowest", "Lowest"),
    numberColumn("closing", "At the end"),
    moneyColumn("value", "Stock", { total: true }),
    moneyColumn("short_value", "Sales short"),
  ];
  const note = `Use is all that leaves in ${counted(PLAN.days, "day")}. Cover is how long this morning's stock lasts at that pace.`;
  return list({ id: "items", title: "Items by site", rows, columns, note, ...options });
}

function itemsView() {
  return [
    viewHeading(
      null,
      "Items",
      "Each item at each site. Those that run short come first, and then those that hold most money.",
    ),
    pointList(tables.points.all(), { sql: tables.points.sql }),
  ];
}

function siteView({ site }) {
  const found = tables.sites.find({ site });
  if (!found) return notFound("site", site);
  const points = tables.points.where({ site });
  const today = tables.today.all().filter((line) => line.site === site || line.origin === site);
  const thisWeek = within(tables.load.where({ plant: site }), { first: PLAN.start, last: PLAN.start + 6 });
  const busiest = greatest([...grouped(thisWeek, (day) => day.resource).values()], loadOf);
  return [
    viewHeading(SITE_KINDS[found.kind], site),
    figures(
      ["Stock this morning", money(sum(points, "value")), counted(points.length, "item")],
      ["Sales lost or late", money(sum(points, "short_value")), `over ${counted(PLAN.days, "day")}`],
      ["Lines today", number(today.length), "to or from here"],
      busiest && [
        busiest[0].resource == null ? "Load" : `Load of ${busiest[0].resource}`,
        link(percent(loadOf(busiest), 0), "load", { plant: site, resource: busiest[0].resource }),
        "in the next 7 days",
      ],
    ),
    shortageList(tables.exceptions.where({ site }), { first: 10 }),
    todayList(today, { first: 10 }),
    pointList(points, { site: false, title: "Items", first: 25 }),
  ];
}
