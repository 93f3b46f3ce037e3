// The one search box. It finds items, sites, suppliers, customers, customer orders and open orders.

const MOST_SUGGESTIONS = 9;
let findable;

/** An entry's `to` is the view that it leads to, and that view's parameters. */
async function everythingFindable() {
  await load("items", "sites", "orders", "open_orders", "messages");
  const entry = (kind, name, about, ...to) => ({
    kind,
    name,
    about,
    to,
    key: folded(name),
    text: folded(`${name} ${about ?? ""}`),
  });
  const byName = (rows, column) => [...grouped(rows, (row) => row[column])].filter(([name]) => name != null);
  const contents = (lines) => (lines.length > 1 ? counted(lines.length, "line") : lines[0].item);
  const customerOrder = ([order, lines]) =>
    entry(
      "Customer order",
      order,
      [lines[0].customer, contents(lines)].filter(Boolean).join(" · "),
      ...(lines.length > 1 ? ["orders", { order }] : ["order", { id: lines[0].order_id }]),
    );
  const openOrder = ([order, lines]) =>
    entry(
      "Open order",
      order,
      `${lines[0].origin} · ${contents(lines)}`,
      ...(lines.length > 1 || lines[0].supply_id == null
        ? ["open", { order }]
        : ["supply", { id: lines[0].supply_id }]),
    );
  const uncounted = tables.messages.all().filter((message) => message.supply_id == null);
  return [
    ...tables.sites.all().map(({ site, kind }) => entry(SITE_KINDS[kind], site, null, siteViewOf(site), { site })),
    ...byName(tables.orders.all(), "customer").map(([customer]) =>
      entry("Customer", customer, null, "orders", { customer }),
    ),
    ...tables.items.all().map(({ item, description }) => entry("Item", item, description, "item", { item })),
    ...byName(tables.orders.all(), "order").map(customerOrder),
    ...byName([...tables.open_orders.all(), ...uncounted], "order").map(openOrder),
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
    if (found.length > offered.length)
      offered.push({ name: `All ${number(found.length)} results`, to: ["search", { q: box.value }] });
    const option = ({ to, name, about, kind }, at) =>
      h(
        "a",
        { href: address(...to), id: `found-${at}`, role: "option", tabindex: -1 },
        h("span", h("b", name), small(about)),
        kind && badge(kind),
      );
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
  const name = textColumn("name", "Name", { show: (row) => link(row.name, ...row.to) });
  return [
    viewHeading("Search", q),
    list({
      id: "found",
      title: "Results",
      rows: await find(q),
      empty: "Nothing in this plan has that name.",
      columns: [name, textColumn("about", "About"), textColumn("kind", "Kind")],
    }),
  ];
}
