// The one search box. It finds items, sites, suppliers, customers, customer orders and open orders.

const MOST_SUGGESTIONS = 9;
let findable;

async function everythingFindable() {
  await load("items", "sites", "orders", "open_orders");
  const entry = (kind, name, about, href) => ({ kind, name, about, href, key: folded(name), text: folded(`${name} ${about ?? ""}`) });
  const byName = (table, column) => [...grouped(table.all(), (row) => row[column])].filter(([name]) => name != null);
  const contents = (lines) => (lines.length > 1 ? counted(lines.length, "line") : lines[0].item);
  const customerOrder = ([order, lines]) =>
    entry("Customer order", order, [lines[0].customer, contents(lines)].filter(Boolean).join(" · "),
      lines.length > 1 ? address("orders", { order }) : address("order", { id: lines[0].order_id }));
  const openOrder = ([order, lines]) =>
    entry("Open order", order, `${lines[0].origin} · ${contents(lines)}`,
      lines.length > 1 || lines[0].supply_id == null ? address("open", { order }) : address("supply", { id: lines[0].supply_id }));
  return [
    ...tables.sites.all().map(({ site, kind }) => entry(SITE_KINDS[kind], site, null, siteAddress(site))),
    ...byName(tables.orders, "customer").map(([customer]) => entry("Customer", customer, null, address("orders", { customer }))),
    ...tables.items.all().map(({ item, description }) => entry("Item", item, description, address("item", { item }))),
    ...byName(tables.orders, "order").map(customerOrder),
    ...byName(tables.open_orders, "order").map(openOrder),
  ];
}

/** Whatever holds every word: first the very name, then names that begin so, then names that hold it. */
async function find(text) {
  const words = typedWords(text);
  const whole = words.join(" ");
  const ranks = [[], [], [], []];
  for (const entry of await (findable ??= everythingFindable())) {
    if (words.length && words.every((word) => entry.text.includes(word))) {
      ranks[entry.key === whole ? 0 : entry.key.startsWith(whole) ? 1 : entry.key.includes(whole) ? 2 : 3].push(entry);
    }
  }
  return ranks.flat();
}

function startSearch(box, menu) {
  let chosen = 0;
  const options = () => [...menu.querySelectorAll("a")];

  function choose(at) {
    chosen = (at + options().length) % options().length || 0;
    options().forEach((option, place) => (option.ariaSelected = place === chosen));
    box.setAttribute("aria-activedescendant", options()[chosen]?.id ?? "");
  }

  function show(open) {
    menu.hidden = !open;
    box.ariaExpanded = open;
  }

  async function suggest() {
    const found = await find(box.value);
    const offered = found.slice(0, MOST_SUGGESTIONS);
    if (found.length > offered.length) offered.push({ name: `All ${number(found.length)} results`, href: address("search", { q: box.value }) });
    const option = ({ href, name, about, kind }, at) =>
      h("a", { href, id: `found-${at}`, role: "option", tabindex: -1 }, h("span", h("b", name), small(about)), kind && badge(kind));
    fill(menu, offered.length ? offered.map(option) : h("p.empty", "Nothing in this plan has that name."));
    choose(0);
    show(box.value.trim() !== "");
  }

  function leave() {
    box.value = "";
    box.blur();
  }

  box.addEventListener("input", suggest);
  box.addEventListener("focus", suggest);
  box.addEventListener("blur", () => show(false));
  box.addEventListener("keydown", async (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      choose(chosen + step);
    } else if (event.key === "Escape") {
      leave();
    } else if (event.key === "Enter") {
      // A quick typist may get here before the tables are unpacked.
      await find("");
      options()[chosen]?.click();
    }
  });
  // The box must keep the focus until the click has landed.
  menu.addEventListener("mousedown", (event) => event.preventDefault());
  menu.addEventListener("click", leave);
}

async function searchView({ q = "" }) {
  const name = textColumn("name", "Name", { show: (row) => h("a", { href: row.href }, row.name) });
  return [
    viewHeading("Search", q),
    list({ id: "found", title: "Results", rows: await find(q), empty: "Nothing in this plan has that name.",
      columns: [name, textColumn("about", "About"), textColumn("kind", "Kind")] }),
  ];
}
