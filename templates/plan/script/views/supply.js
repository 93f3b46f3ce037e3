// One supply: why this order, this size and this day, what it serves, and what it waits on.

const TINY = 0.005;

async function supplyView({ id }) {
  const supply = supplyWith(Number(id));
  if (!supply) return notFound("order", id);
  const { item, site, origin } = supply;
  const point = tables.points.find({ item, site });
  const arrivals = tables.supplies
    .where({ item, site })
    .filter((one) => one.kind !== "on_hand" && one.kind !== "expedite" && one.ready != null);
  const at = arrivals.indexOf(supply);
  const way = tables.ways.find({ item, site, origin });
  const planned = way && at >= 0 && supply.kind !== "open_order";
  const stock = at >= 0 && stockWithout(await gridOf(point), arrivals.slice(at));
  const [inputs, served] = [inputsOf(supply), ordersServedBy(supply)];
  const neighbour = (other, text) => at >= 0 && other && supplyLink(text, other.supply_id);
  return [
    viewHeading(
      link(`${item} at ${site}`, "item", { item, site }),
      documentName(supply),
      `${amountOf(supply.quantity, item)} of `,
      itemLink(item, site),
      descriptionOf(item) && ` (${descriptionOf(item)})`,
      origin != null && origin !== site ? [" from ", siteLink(origin), " to "] : " at ",
      siteLink(site),
      ".",
    ),
    figures(
      supply.date != null && [supply.kind === "open_order" ? "Starts" : "Release", weekday(supply.date)],
      supply.ready != null && [origin === site ? "Ready" : "Arrives", weekday(supply.ready), "at the end of the day"],
      ["Quantity", amountOf(supply.quantity, item), supply.good != null && `${quantity(supply.good)} will come of it`],
      ["Value", money(supply.value)],
    ),
    tables.messages.where({ supply_id: supply.supply_id }).map(messageCallout),
    h(
      "div.abreast.reasons",
      card(planned ? "Why this order" : "What it is for", sentences(whyThisOrder(supply, served))),
      planned && card("Why this size", sentences(whyThisSize(supply, way, stock, arrivals[at + 1], point))),
      stock &&
        card(planned ? "Why this day" : "When it is needed", sentences(whyThisDay(supply, planned && way, stock))),
    ),
    h(
      "p.neighbours",
      neighbour(arrivals[at - 1], "← The arrival before"),
      link("The item's grid", "item", { item, site }),
      neighbour(arrivals[at + 1], "The arrival after →"),
    ),
    h(
      "div.abreast",
      card("What it serves", tree(useBranches(supply))),
      inputs.length > 0 && card("What it takes", tree(inputBranches(inputs))),
    ),
    orderList(served, { title: "Customer orders that depend on it", first: 10 }),
  ];
}

function sentences(given) {
  return given.filter(Boolean).map((sentence) => h("p", sentence));
}

function messageCallout(message) {
  const [label, tone] = MESSAGE_KINDS[message.message];
  const move = message.new_date == null ? "" : ` from ${weekday(message.date)} to ${weekday(message.new_date)}`;
  return h(
    `p.callout.${tone}`,
    h("b", `${label}${message.order ? ` ${message.order}` : ""}${move}. `),
    `${message.reason}. Worth ${money(message.value)}.`,
    message.movable === 1 && " The plan counts on this change.",
  );
}

/** The stock point's days, with the closing stock that it would have without these arrivals. */
function stockWithout({ closing, target }, arrivals) {
  return closing.map((stock, day) => {
    const date = PLAN.start + day;
    const arrived = arrivals.filter((one) => one.ready <= date);
    return { date, target: target[day], stock: stock - sum(arrived.map(outputOf)) };
  });
}

function whyThisOrder(supply, served) {
  const uses = grouped(usesOf(supply), (peg) => peg.demand);
  const amount = (demand) => amountOf(sum(uses.get(demand), "quantity"), supply.item);
  const distinct = (demand, column) => [...new Set(uses.get(demand).map((peg) => peg[column]))];
  const parents = uses.has("supply") ? distinct("supply", "for_supply_id").map(supplyWith).filter(Boolean) : [];
  const kinds = [...grouped(parents, (one) => (one.origin === one.site ? "work order" : "transfer"))];
  const products = [...new Set(parents.map((one) => one.item))].filter((item) => item !== supply.item);
  const named = products.length > 4 ? [...products.slice(0, 3), `${products.length - 3} other items`] : products;
  const late = served.filter((order) => order.state === "late").length;
  return [
    uses.has("order") && `${amount("order")} for ${counted(distinct("order", "order_id").length, "customer order")}.`,
    uses.has("forecast") && `${amount("forecast")} for forecast demand.`,
    uses.has("supply") && `${amount("supply")} for ${listed(kinds.map(([noun, own]) => counted(own.length, noun)))}.`,
    uses.has("loss") && `${amount("loss")} lost to a disruption.`,
    uses.has("stock") && `${amount("stock")} still in stock when the plan ends, as a buffer or as the rest of a lot.`,
    named.length > 0 && `It goes into ${listed(named)}.`,
    parents.length > 0 &&
      served.length > 0 &&
      `In the end it reaches ${counted(served.length, "customer order")}${late ? `, with ${late} late` : ""}.`,
    !uses.size && "Nothing within this plan uses it.",
  ];
}

function sharedTerms({ origin, site }) {
  return tables.links.find({ origin, site });
}

function whyThisSize(supply, way, stock, next, point) {
  const amount = (value) => amountOf(value, supply.item);
  const until = next?.ready ?? Infinity;
  // What comes at the end of a day is too late for that day's use, but counts towards its target.
  const wanted = (day) => (day.date < until ? day.target : 0) - day.stock;
  const covered = stock.filter((day) => day.date >= supply.ready && day.date <= until - point.same_day);
  const needed = Math.max(0, ...covered.map(wanted));
  const smallest = way.multiple ? Math.max(1, Math.ceil(way.least / way.multiple - 1e-9)) * way.multiple : way.least;
  const span = next ? `until the next arrival ${onDate(next.ready)}` : "to the end of the plan";
  const shared = sharedTerms(supply);
  const lot = supply.kind === "make" ? "lot" : "order";
  return [
    needed > TINY
      ? `It takes ${amount(needed)} to cover use and target ${span}.`
      : `Earlier stock covers use and target ${span}.`,
    Math.abs(supply.quantity - smallest) < TINY
      ? `The smallest ${lot} allowed is ${amount(smallest)}.`
      : way.multiple > 1 && `Orders come in multiples of ${quantity(way.multiple)}.`,
    needed > outputOf(supply) + Math.max(1, 0.05 * needed) &&
      "This is less, so stock stays under its target for a while.",
    way.yield_rate < 1 && `Only ${percent(way.yield_rate)} of a lot comes out good, so more is started.`,
    shared?.min_value > 0 &&
      `A day's order from ${supply.origin} must come to ${money(shared.min_value)}, over all its items.`,
    shared?.truck_cost > 0 && `It shares trucks that cost ${money(shared.truck_cost)} each, full or not.`,
    way.fixed_cost > 0 &&
      `Each ${lot} costs ${money(way.fixed_cost)} whatever its size, and larger ones cost more to hold.`,
  ];
}

function whyThisDay(supply, way, stock) {
  const later = stock.filter((day) => day.date >= supply.ready);
  const runsOut = later.find((day) => day.stock < -TINY);
  const low = stock.find((day, at) => stock.slice(at).every((one) => one.stock < one.target - TINY));
  const effects = [
    low && low.target > 0 && !(runsOut?.date <= low.date) && `fall under its target ${onDate(low.date)}`,
    runsOut && `run out ${onDate(runsOut.date)}`,
  ].filter(Boolean);
  const days = supply.ready - supply.date;
  const shared = way && sharedTerms(supply);
  const others =
    shared && tables.supplies.where({ origin: supply.origin, site: supply.site, date: supply.date }).length - 1;
  const early = Math.min(low?.date ?? Infinity, runsOut?.date ?? Infinity) - supply.ready;
  return [
    effects.length
      ? `Without it and those after it, stock would ${listed(effects)}.`
      : "Earlier stock would last to the end of the plan.",
    way &&
      (days ? `It takes ${counted(days, "day")}` : "It is there on the same day") +
        `, so it is released ${onDate(supply.date)}.`,
    way && early <= 0 && supply.date === PLAN.start && "It cannot be there any sooner.",
    shared?.order_weekdays && `${supply.origin} takes orders only on ${weekdayNames(shared.order_weekdays)}.`,
    others > 0 && `It goes in one order with ${counted(others, "other line")}.`,
    way &&
      early > 3 &&
      early < Infinity &&
      `It comes ${counted(early, "day")} ahead of that need. A plan works ahead for closed days, for full capacity, and to guard against a late delivery.`,
  ];
}
