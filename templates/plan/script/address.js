// Each view has an address, such as #item?item=Tea&site=Shop, and these are the links between them.

function address(view, given = {}) {
  const query = String(new URLSearchParams(Object.entries(given).filter(([, value]) => value != null && value !== "")));
  return `#${view}${query && "?"}${query}`;
}

function here() {
  const [, view, query] = location.hash.match(/^#?([^?]*)\??(.*)/);
  return { view: view || "decide", given: Object.fromEntries(new URLSearchParams(query)) };
}

/** Put a list's sorting or filter into the address, so that Back, a reload and a bookmark all find it again. */
function remember(changes) {
  history.replaceState(history.state, "", address(here().view, { ...here().given, ...changes }));
}

function link(text, view, given) {
  return h("a", { href: address(view, given) }, text);
}

function itemLink(item, site) {
  return link(item, "item", { item, site });
}

function isSupplier(site) {
  return tables.sites.find({ site })?.kind === "supplier";
}

function siteViewOf(site) {
  return isSupplier(site) ? "supplier" : "site";
}

function siteLink(site) {
  return site != null && link(site, siteViewOf(site), { site });
}

/** A plan from before pegging was stored has no ids to follow. */
function supplyLink(text, id) {
  return id == null ? text : link(text, "supply", { id });
}

function orderName(order) {
  return order.order == null
    ? `Order line ${order.order_id}`
    : [order.order, order.order_line].filter(Boolean).join("/");
}

function orderLink(order) {
  return link(orderName(order), "order", { id: order.order_id });
}

/** A unit that is worth showing beside a figure, which "each" is not. */
function unitOf(item) {
  const unit = tables.items.find({ item })?.unit;
  return unit === "each" ? null : unit;
}

function descriptionOf(item) {
  return tables.items.find({ item })?.description;
}

/** A quantity of an item, for a sentence. */
function amountOf(value, item) {
  return `${quantity(value)}\u00a0${unitOf(item) ?? (value === 1 ? "unit" : "units")}`;
}
