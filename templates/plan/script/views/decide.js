// The first view: what needs a decision, the dearest first.

const DECISION_KINDS = {
  late_order: ["Late order", "bad"],
  shortage: ["Shortage", "bad"],
  message: ["Open order", "warn"],
  overload: ["Overload", "warn"],
};

function decisionAddress(row) {
  if (row.kind === "late_order") return address("order", { id: row.order_id });
  if (row.kind === "overload")
    return address("load", { plant: row.site, resource: row.resource, date: isoDate(row.date) });
  if (row.supply_id != null) return address("supply", { id: row.supply_id });
  return address("item", { item: row.item, site: row.site });
}

function decideView() {
  const kind = kindColumn("kind", "Kind", DECISION_KINDS);
  const what = sentenceColumn("what", "What, and why", {
    show: (row) => [h("a", { href: decisionAddress(row) }, row.what), small(row.why)],
    fields: ({ what, why }) => ({ what, why }),
  });
  return [
    fromSummary("opening"),
    list({
      id: "decisions",
      title: "To decide",
      rows: tables.decisions.all(),
      columns: [
        kind,
        what,
        itemColumn(),
        siteColumn("site", "Site"),
        dateColumn("date", "When"),
        moneyColumn("value", "At stake"),
      ],
      tabs: kind,
      first: 25,
      empty: "Nothing needs a decision. No order is late, no sale is lost, and no open order should change.",
      note: "At stake are the sales that are late or lost, what a change to an open order is worth, or what extra hours cost. A full plant or resource counts the sales that it holds back.",
      sql: tables.decisions.sql,
    }),
  ];
}

function notesView() {
  const key = (keys, purpose) =>
    h(
      "div",
      h(
        "dt",
        keys.map((one) => h("kbd", one)),
      ),
      h("dd", purpose),
    );
  return [
    viewHeading(null, "About this plan"),
    fromSummary("notices"),
    fromSummary("about"),
    card(
      "Keys",
      h(
        "dl.terms",
        key(["/"], "Search. The arrows choose a result, and Enter opens it."),
        key(["f"], "Filter the first list."),
        key(["j", "k"], "Go to the next or the previous row. Enter opens it."),
        key(["]", "["], "Go to the next or the previous view."),
      ),
    ),
  ];
}
