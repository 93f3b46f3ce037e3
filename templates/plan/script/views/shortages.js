// Demand that is lost or late, and stock under its target.

const SHORTAGE_KINDS = { lost: ["Lost", "bad"], backlog: ["Late", "bad"], under_target: ["Under target", "warn"] };

function shortageList(rows, options) {
  const kind = kindColumn("kind", "Kind", SHORTAGE_KINDS);
  const when = dateColumn("first_date", "When", {
    show: (row) => [
      between(row.first_date, row.last_date),
      small(counted(row.days_short, "day"), row.is_new === 1 && "new"),
    ],
  });
  const why = sentenceColumn("reason", "Why", { show: (row) => [row.reason, small(causeLink(row))] });
  const columns = [
    kind,
    itemColumn(),
    siteColumn("site", "Site"),
    when,
    quantityColumn("quantity", "Short by"),
    moneyColumn("value", "Value"),
    why,
  ];
  return list({ id: "shortages", title: "Shortages", rows, columns, tabs: kind, ...options });
}

/** Leads to the plant, the supplier or the stock point at which a row's supply is blocked, if that is elsewhere. */
function causeLink({ cause, cause_site, cause_item, cause_resource, site, item }) {
  if (cause_site == null) return null;
  if (cause === "plant_full" || cause === "resource_full")
    return link("See its load", "load", { plant: cause_site, resource: cause_resource });
  if (isSupplier(cause_site) || cause_item == null) return siteLink(cause_site);
  return (
    (cause_item !== item || cause_site !== site) &&
    link(`${cause_item} at ${cause_site}`, "item", { item: cause_item, site: cause_site })
  );
}

function shortagesView() {
  const rows = tables.exceptions.all();
  const causes = [...grouped(rows, (row) => row.reason)]
    .filter(([, own]) => own.length > 1)
    .map(([reason, own]) => ({
      reason,
      shortages: own.length,
      sales_value: sum(own, "sales_value"),
      first_date: greatest(own, (row) => -row.first_date).first_date,
    }));
  return [
    viewHeading(null, "Shortages", "Demand that will be lost or served late, and stock that falls under its target."),
    shortageList(rows, {
      first: 25,
      empty: "No demand is lost or served late, and no stock is under target.",
      note: "Demand is valued at its price. Stock under target is short by its deepest gap, at book value. Small gaps are left out, and so is stock that only runs down because the plan ends.",
      sql: tables.exceptions.sql,
    }),
    rows.length > 10 &&
      list({
        id: "causes",
        title: "Causes that recur",
        rows: sortedBy(causes, (row) => row.sales_value, true),
        columns: [
          sentenceColumn("reason", "Cause"),
          dateColumn("first_date", "From"),
          numberColumn("shortages", "Shortages"),
          moneyColumn("sales_value", "Sales"),
        ],
        first: 10,
      }),
    list({
      id: "resolved",
      title: "No longer expected to run short",
      rows: tables.resolved.all(),
      columns: [
        itemColumn(),
        siteColumn("site", "Site"),
        dateColumn("first_date", "Was short from"),
        dateColumn("last_date", "To"),
      ],
      first: 10,
      sql: tables.resolved.sql,
    }),
  ];
}
