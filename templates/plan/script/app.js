// The views, the menu that lists them, and the keys. This file comes last, and starts the page.

// By address: the function that draws it, the tables that it reads, and the entry of the menu that it stands under.
const VIEWS = {
  decide: [decideView, ["decisions"]],
  today: [todayView, ["today", "open_orders"]],
  what_if: [whatIfView, ["what_if_lines"]],
  orders: [ordersView, ["orders"]],
  order: [orderView, ["orders", "supplies", "pegs"], "orders"],
  open: [openOrdersView, ["messages", "open_orders"]],
  planned: [plannedView, ["supplies"]],
  supply: [supplyView, ["supplies", "pegs", "orders", "messages", "points", "ways", "links"], "items"],
  shortages: [shortagesView, ["exceptions", "resolved"]],
  items: [itemsView, ["points"]],
  item: [itemView, ["points", "supplies", "exceptions", "messages", "orders", "ways", "recipes"], "items"],
  site: [siteView, ["points", "today", "exceptions", "load"], "items"],
  suppliers: [suppliersView, ["suppliers", "purchases"]],
  supplier: [supplierView, ["suppliers", "purchases", "today", "messages", "open_orders", "links"], "suppliers"],
  load: [loadView, ["load", "work", "supplies"]],
  stock: [stockView, ["stock_value", "excess"]],
  statement: [statementView, ["statement"]],
  actual: [actualView, ["trend", "against_actual", "changes"]],
  notes: [notesView, []],
  search: [searchView, []],
};

// An entry is [view, label, table]. It shows the table's count of rows.
const MENU = {
  "This morning": [
    ["decide", "To decide", "decisions"],
    PLAN.what_if && ["what_if", "What if"],
    ["today", "Release today", "today"],
    ["shortages", "Shortages", "exceptions"],
    ["actual", "Plan against actual"],
  ],
  Orders: [
    rowCount("orders") > 0 && ["orders", "Customer orders"],
    rowCount("open_orders") + rowCount("messages") > 0 && ["open", "Open orders"],
    ["planned", "Planned orders"],
  ],
  "Look up": [
    ["items", "Items"],
    ["suppliers", "Suppliers"],
    ["load", "Capacity"],
    ["notes", "About this plan"],
  ],
  Money: [
    ["stock", "Stock and excess"],
    ["statement", "Statement"],
  ],
};

const main = document.getElementById("view");
const menu = document.querySelector("nav");
const searchBox = document.querySelector("input[type=search]");
// The link that was last followed.
let followed = null;

function drawMenu() {
  const entry = ([view, label, table]) =>
    h("a", { href: address(view) }, label, table && rowCount(table) > 0 && h("span.count", number(rowCount(table))));
  fill(
    menu,
    Object.entries(MENU).map(([group, entries]) => h("div", h("p", group), entries.filter(Boolean).map(entry))),
  );
}

async function drawView() {
  const [wanted, { view, given }] = [location.hash, here()];
  const [draw, reads, under = view] = Object.hasOwn(VIEWS, view) ? VIEWS[view] : [() => notFound("view", view), []];
  main.ariaBusy = true;
  await load("items", "sites", ...reads);
  const content = await draw(given);
  if (location.hash !== wanted) return;

  // A link that stays within its view keeps the reader's place. A new view starts at its top, or where it was left.
  const staying = () => [...main.querySelectorAll(".stays")];
  const stayedAt = view === document.body.dataset.view ? staying().indexOf(followed) : -1;
  const top = history.state?.top ?? (stayedAt >= 0 ? scrollY : 0);
  const scrolledAcross = stayedAt >= 0 && followed.closest(".scroll")?.scrollLeft;
  fill(main, content);
  document.body.dataset.view = view;
  document.title = `${main.querySelector("h1").textContent} · ${PLAN.name}`;
  for (const entry of menu.querySelectorAll("a")) entry.ariaCurrent = entry.hash === address(under) ? "page" : null;
  menu.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
  scrollTo(0, top);
  const focused = staying()[stayedAt] ?? main.querySelector("h1");
  if (scrolledAcross) focused.closest(".scroll")?.scrollTo(scrolledAcross, 0);
  if (followed && document.activeElement !== searchBox) focused.focus({ preventScroll: true });
  main.ariaBusy = null;
}

function notFound(kind, name) {
  return viewHeading(
    null,
    "Not in this plan",
    `This plan has no ${kind} ${name ?? "of that name"}. Search for it, or go back to `,
    link("the start", "decide"),
    ".",
  );
}

/** Move the focus to the next or the previous row that leads somewhere. */
function stepThroughRows(step) {
  const links = [...main.querySelectorAll("tbody tr")].map((row) => row.querySelector("a")).filter(Boolean);
  const at = links.findIndex((one) => one.closest("tr") === document.activeElement.closest("tr"));
  links[Math.max(0, at + step)]?.focus();
}

function stepThroughMenu(step) {
  const entries = [...menu.querySelectorAll("a")];
  entries.at((entries.findIndex((entry) => entry.ariaCurrent) + step) % entries.length).click();
}

const KEYS = {
  "/": () => searchBox.focus(),
  f: () => main.querySelector(".filter")?.focus(),
  j: () => stepThroughRows(1),
  k: () => stepThroughRows(-1),
  "]": () => stepThroughMenu(1),
  "[": () => stepThroughMenu(-1),
};

addEventListener("keydown", (event) => {
  if (event.target.matches("input")) {
    if (event.key === "Escape") event.target.blur();
  } else if (KEYS[event.key] && !event.metaKey && event.ctrlKey === event.altKey) {
    // Some keyboards reach a bracket with AltGr, which counts as both Ctrl and Alt.
    event.preventDefault();
    KEYS[event.key]();
  }
});
addEventListener("click", (event) => {
  followed = event.target.closest("a[href^='#']") ?? followed;
  history.replaceState({ top: scrollY }, "");
});
addEventListener("hashchange", drawView);
history.scrollRestoration = "manual";

drawMenu();
startSearch(searchBox, document.getElementById("found"));
await drawView();
// The long tables are unpacked while the first view is read, so that the first click need not wait for them.
await find("");
for (const name of ["points", "supplies", "pegs"]) await load(name);
