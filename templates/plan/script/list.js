// A table that sorts, filters and downloads. It draws only its first rows, so its length does not matter.

const FIRST_ROWS = 50;
const MORE_ROWS = 200;
const collator = new Intl.Collator("en", { numeric: true });

/**
 * id        names its download, and its parameters in the address
 * columns   see columns.js; those that are false are left out
 * tabs      a kindColumn whose values get a tab each
 * matrix    keeps its columns on a phone, and scrolls sideways
 * fixed     its rows have an order that means something, so it neither sorts nor filters
 * empty     what to say if there are no rows; without it, there is no list
 */
function list(options) {
  if (options.rows.length) return new List(options).element;
  return options.empty && card(options.title, h("p.empty", options.empty));
}

class List {
  #texts = new Map();

  constructor({
    id,
    title,
    rows,
    columns,
    tabs,
    matrix,
    fixed,
    note,
    sql,
    tools,
    file = id,
    first = FIRST_ROWS,
    rowStyle,
  }) {
    const { given } = here();
    Object.assign(this, { id, rows, tabs, fixed, first, rowStyle, columns: columns.filter(Boolean) });
    this.state = {
      sort: given[`${id}.sort`] ?? "",
      filter: given[`${id}.filter`] ?? "",
      tab: given[`${id}.tab`] ?? "",
    };
    this.surveys = this.columns.map((column) => column.survey?.(rows));
    this.headings = this.columns.map((column) => this.heading(column));
    this.tabButtons = tabs ? this.makeTabs() : [];
    this.body = h("tbody");
    this.status = h("span", { role: "status" });
    this.more = h("button", { onclick: () => this.draw(this.body.rows.length + MORE_ROWS) }, "Show more");
    const download = h("button", { onclick: () => downloadRows(file, this.columns, this.chosen) }, "Download");
    this.element = h(
      `figure.card.table.${matrix ? "matrix" : "records"}`,
      { "data-list": id },
      h("figcaption", h("h2", title), h("div.tools", tools, !fixed && this.filterBox(title), download)),
      this.tabButtons.length > 2 && h("div.tabs", this.tabButtons),
      h(
        "div.scroll",
        { tabindex: matrix ? 0 : null },
        h("table", { style: `--columns:${this.columns.length}` }, h("thead", h("tr", this.headings)), this.body),
      ),
      h("div.foot", this.status, this.more),
      note && h("p.note", note),
      sql && h("details.sql", h("summary", "SQL"), h("pre", sql)),
    );
    this.refresh();
  }

  heading(column) {
    const label = [column.above && h("small", column.above), column.heading];
    const [first, second] = column.style === "r" ? [`-${column.name}`, column.name] : [column.name, `-${column.name}`];
    const onclick = () => this.change({ sort: this.state.sort === first ? second : first });
    if (this.fixed || !column.heading) return h(`th.${column.style}`, { scope: "col" }, label);
    return h(`th.${column.style}.sorts`, { scope: "col", onclick }, h("button", label));
  }

  makeTabs() {
    const groups = grouped(this.rows, this.tabs.value);
    const tab = (value, label, count) =>
      h("button", { value, onclick: () => this.change({ tab: value }) }, label, h("span.count", number(count)));
    const kinds = Object.keys(this.tabs.kinds).filter((kind) => groups.has(kind));
    if (kinds.length < 2 || !groups.has(this.state.tab)) this.state.tab = "";
    return [
      tab("", "All", this.rows.length),
      ...kinds.map((kind) => tab(kind, this.tabs.label(kind), groups.get(kind).length)),
    ];
  }

  filterBox(title) {
    const oninput = (event) => this.change({ filter: event.target.value });
    return h("input.filter", {
      type: "text",
      placeholder: "Filter",
      "aria-label": `Filter ${title}`,
      value: this.state.filter,
      oninput,
    });
  }

  change(changes) {
    Object.assign(this.state, changes);
    remember(Object.fromEntries(Object.entries(changes).map(([name, value]) => [`${this.id}.${name}`, value])));
    this.refresh();
  }

  refresh() {
    const { sort, filter, tab } = this.state;
    const words = typedWords(filter);
    const fits = (row) =>
      (!tab || this.tabs.value(row) === tab) && words.every((word) => this.textOf(row).includes(word));
    const downwards = sort.startsWith("-");
    const by = this.columns.find((column) => column.name === sort.slice(downwards));
    this.chosen = by ? sortedBy(this.rows.filter(fits), by.value, downwards) : this.rows.filter(fits);
    this.headings.forEach(
      (cell, at) => (cell.ariaSort = this.columns[at] !== by ? null : downwards ? "descending" : "ascending"),
    );
    for (const button of this.tabButtons) button.ariaPressed = button.value === tab;
    this.draw(this.fixed ? Infinity : this.first);
  }

  textOf(row) {
    if (!this.#texts.has(row)) this.#texts.set(row, folded(this.columns.map((column) => column.words(row)).join(" ")));
    return this.#texts.get(row);
  }

  draw(most) {
    const shown = this.chosen.slice(0, most);
    const cell = (row, column, at) =>
      h(
        `td.${column.style}`,
        { "data-label": [column.above, column.heading].filter(Boolean).join(": ") },
        column.show(row, this.surveys[at]),
      );
    fill(
      this.body,
      shown.map((row) =>
        h(
          `tr.${this.rowStyle?.(row) ?? ""}`,
          this.columns.map((column, at) => cell(row, column, at)),
        ),
      ),
    );
    const total = this.columns.find((column) => column.total);
    const count = counted(this.chosen.length, "row");
    this.status.textContent = this.fixed
      ? ""
      : [
          !shown.length
            ? "No row fits the filter"
            : shown.length < this.chosen.length
              ? `${number(shown.length)} of ${count}`
              : count,
          total && shown.length && `${money(sum(this.chosen, total.name))} in all`,
        ]
          .filter(Boolean)
          .join(" · ");
    this.more.hidden = shown.length === this.chosen.length;
  }
}

/** Blanks come last either way, and rows that tie keep their order. */
function sortedBy(rows, valueOf, downwards) {
  const groups = grouped(rows, (row) => valueOf(row) ?? null);
  const values = [...groups.keys()].filter((value) => value !== null);
  values.sort(typeof values[0] === "string" ? collator.compare : (one, other) => one - other);
  if (downwards) values.reverse();
  return [...values, null].flatMap((value) => groups.get(value) ?? []);
}
