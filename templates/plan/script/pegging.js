// Following the pegs: from a supply up to the demand that it serves, and from a demand down to what it waits on.

const SUPPLY_KINDS = {
  buy: ["Buy"],
  make: ["Make"],
  ship: ["Ship"],
  expedite: ["Expedite", "warn"],
  extra_shift: ["Extra shift", "warn"],
  open_order: ["Open order", "good"],
  on_hand: ["On hand", "good"],
};

function supplyWith(supply_id) {
  return tables.supplies.find({ supply_id });
}

/** What arrives of it, which for a work order may be less than is started. */
function outputOf(supply) {
  return supply.good ?? supply.quantity;
}

/** A purchase, work order or transfer, whether it is planned or already out. */
function documentName(supply) {
  if (supply.kind === "on_hand") return "Stock on hand";
  if (supply.kind === "expedite") return "Expedited delivery";
  const name = isSupplier(supply.origin) ? "purchase" : supply.origin === supply.site ? "work order" : "transfer";
  return supply.kind === "open_order" ? `Open ${name} ${supply.order ?? ""}`.trim() : `Planned ${name}`;
}

function timing(supply) {
  if (supply.kind === "on_hand") return null;
  const made = supply.origin === supply.site;
  const begins =
    supply.date != null &&
    `${made ? "starts" : isSupplier(supply.origin) ? "order" : "leaves"} ${weekday(supply.date)}`;
  return [begins, supply.ready != null && `${made ? "ready" : "arrives"} ${weekday(supply.ready)}`]
    .filter(Boolean)
    .join(", ");
}

/** Two lines that name a supply and lead to it. `pegged` is how much of it counts here. */
function supplyLines(supply, pegged) {
  const route =
    supply.origin != null && supply.origin !== supply.site ? `${supply.origin} to ${supply.site}` : supply.site;
  const share = pegged != null && pegged < outputOf(supply) - 0.005 && `${quantity(pegged)} of `;
  return h(
    "span",
    supplyLink(documentName(supply), supply.supply_id),
    ": ",
    share,
    `${amountOf(supply.quantity, supply.item)} of `,
    itemLink(supply.item, supply.site),
    small(descriptionOf(supply.item), route, timing(supply)),
  );
}

/** The supplies behind these pegs, each once, and the last to be ready first. */
function suppliesBehind(pegs) {
  return [...grouped(pegs, (peg) => peg.supply_id)]
    .map(([id, own]) => ({ supply: supplyWith(id), pegged: sum(own, "quantity") }))
    .filter(({ supply }) => supply)
    .sort((one, other) => (other.supply.ready ?? 0) - (one.supply.ready ?? 0));
}

function inputsOf(supply) {
  return suppliesBehind(tables.pegs.where({ for_supply_id: supply.supply_id }));
}

function usesOf(supply) {
  return tables.pegs.where({ supply_id: supply.supply_id });
}

/** A branch of a tree, whose own branches are made when it is opened. */
function branch(label, makeBranches) {
  if (!makeBranches) return h("li.leaf", label);
  const ontoggle = ({ target }) => target.children.length > 1 || target.append(tree(makeBranches()));
  return h("li", h("details", { ontoggle }, h("summary", label)));
}

function inputBranches(inputs) {
  return inputs.map(({ supply, pegged }) => {
    const below = inputsOf(supply);
    return branch(supplyLines(supply, pegged), below.length > 0 && (() => inputBranches(below)));
  });
}

function useBranches(supply) {
  return usesOf(supply).map((peg) => {
    const amount = h("span.amount", amountOf(peg.quantity, supply.item));
    const parent = peg.demand === "supply" && supplyWith(peg.for_supply_id);
    if (parent) return branch([supplyLines(parent), amount], () => useBranches(parent));
    const order = peg.demand === "order" && tables.orders.find({ order_id: peg.order_id });
    if (order)
      return branch([
        h("span", "Customer order ", orderLink(order), small(order.customer, `due ${weekday(order.due)}`)),
        amount,
      ]);
    const words = {
      forecast: ["Forecast demand", small(supply.site, `in the week from ${weekday(peg.date)}`)],
      loss: ["Lost to a disruption", small(weekday(peg.date))],
      stock: ["Still in stock when the plan ends", small(supply.site)],
    };
    return branch([h("span", words[peg.demand]), amount]);
  });
}

/** The customer orders that a supply reaches, through all levels. */
function ordersServedBy(supply) {
  const [reached, orders] = [new Set([supply.supply_id]), new Set()];
  for (const supply_id of reached) {
    for (const peg of tables.pegs.where({ supply_id })) {
      if (peg.for_supply_id != null) reached.add(peg.for_supply_id);
      if (peg.order_id != null) orders.add(peg.order_id);
    }
  }
  return [...orders].flatMap((order_id) => tables.orders.where({ order_id })).sort((one, other) => one.due - other.due);
}

/**
 * The steps from a late order down to the supply that holds it up. That is the last supply of the item that the
 * order's cause names, or what that waits on. Without one, it is the end of the path that always takes the last
 * input to be ready.
 */
function holdUp(order) {
  const awaited = (inputs) => inputs.filter(({ supply }) => supply.kind !== "on_hand");
  const isBlamed = ({ item, site, origin }) =>
    item === (order.cause_item ?? order.item) && [site, origin].includes(order.cause_site);
  const tried = new Set();

  function pathToBlamed(inputs) {
    for (const step of awaited(inputs).filter(({ supply }) => !tried.has(supply))) {
      tried.add(step.supply);
      const below = pathToBlamed(inputsOf(step.supply));
      if (below || isBlamed(step.supply)) return [step, ...(below ?? [])];
    }
    return null;
  }

  function latestPath(inputs) {
    const [step] = awaited(inputs);
    return step ? [step, ...latestPath(inputsOf(step.supply))] : [];
  }

  // A supply that is there before the order is due does not make it late.
  const late = suppliesBehind(tables.pegs.where({ order_id: order.order_id })).filter(
    ({ supply }) => supply.ready >= order.due,
  );
  const path = pathToBlamed(late);
  return path ? [...path, ...waitsOn(path.at(-1).supply)] : latestPath(late);
}

/** The steps down to an input that comes just in time for a supply, and is already out or is released today. */
function waitsOn(supply) {
  const daysBefore = mondayOf(supply.date) === supply.date ? 3 : 1;
  for (const step of inputsOf(supply)) {
    const { kind, date, ready } = step.supply;
    if (kind === "on_hand" || supply.date - ready > daysBefore) continue;
    const below = waitsOn(step.supply);
    if (below.length || kind === "open_order" || date === PLAN.start) return [step, ...below];
  }
  return [];
}
