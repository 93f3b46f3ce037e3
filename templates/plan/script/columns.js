// The kinds of column that a list can have. A column has:
//   name, heading  its name in the address and in a download, and its heading on the screen
//   value(row)     what is sorted
//   show(row, all) what the cell shows; `all` is the result of the column's `survey(rows)`, if it has one
//   fields(row)    what is downloaded, by name
//   words(row)     what a filter looks in
//   style          its classes: r is aligned right and sorted downwards first, and long holds a sentence

function textColumn(name, heading, more = {}) {
  const value = more.value ?? ((row) => row[name]);
  const fields = more.fields ?? ((row) => ({ [name]: value(row) }));
  const words = (row) => Object.values(fields(row)).join(" ");
  return { name, heading, style: "", value, show: value, fields, words, ...more };
}

function sentenceColumn(name, heading, more) {
  return textColumn(name, heading, { style: "long", ...more });
}

function numberColumn(name, heading, format = quantity, more = {}) {
  const column = textColumn(name, heading, { style: "r", words: () => "", ...more });
  return { ...column, show: more.show ?? ((row) => format(column.value(row))) };
}

/** A quantity with the unit of the row's item. */
function quantityColumn(name, heading) {
  const unit = (row) => unitOf(row.item) && h("span.unit", ` ${unitOf(row.item)}`);
  return numberColumn(name, heading, quantity, { show: (row) => [quantity(row[name]), unit(row)] });
}

function changeColumn(name, heading) {
  return numberColumn(name, heading, (value) => signed(value, quantity));
}

/** With `total`, the list sums it over the rows that pass the filter. */
function moneyColumn(name, heading, more) {
  return numberColumn(name, PLAN.currency ? `${heading}, ${PLAN.currency}`.replaceAll(" ", "\u00a0") : heading, null, {
    survey: (rows) => decimalsFor(rows.map((row) => row[name])),
    show: (row, decimals) => number(row[name], decimals),
    ...more,
  });
}

/** A date can be typed as it is shown or as it is downloaded. */
const dateWords = memoised((date) => (date == null ? "" : folded(`${weekday(date)} ${isoDate(date)}`)));

function dateColumn(name, heading, more) {
  return textColumn(name, heading, {
    style: "date",
    words: (row) => dateWords(row[name]),
    show: (row) => weekday(row[name]),
    fields: (row) => ({ [name]: row[name] == null ? null : isoDate(row[name]) }),
    ...more,
  });
}

function siteColumn(name, heading, more) {
  return textColumn(name, heading, { style: "name.site", show: (row) => siteLink(row[name]), ...more });
}

/** It leads to the item's grid at the site that the column `at` names. */
function itemColumn(at = "site", name = "item", heading = "Item") {
  return textColumn(name, heading, {
    style: "name",
    show: (row) => row[name] != null && [itemLink(row[name], row[at] ?? row.site), small(descriptionOf(row[name]))],
    fields: (row) => ({
      [name]: row[name],
      description: descriptionOf(row[name]),
      unit: tables.items.find({ item: row[name] })?.unit,
    }),
  });
}

/** `kinds` gives each value its [label, tone]. As a list's `tabs`, it also gives each value a tab. */
function kindColumn(name, heading, kinds) {
  const label = (kind) => kinds[kind]?.[0] ?? kind;
  return textColumn(name, heading, {
    style: "kind",
    kinds,
    label,
    words: (row) => label(row[name]),
    show: (row) => badge(label(row[name]), kinds[row[name]]?.[1]),
  });
}

/** A column for each period. Rows hold an array `values`, and `show(value, row, period)` words one of them. */
function periodColumns(spans, show) {
  return spans.map((period, at) =>
    numberColumn(period.field ?? isoDate(period.first), period.label, null, {
      above: period.above,
      value: (row) => row.values[at],
      show: (row) => show(row.values[at], row, period),
    }),
  );
}

/** In a matrix, a zero is left faint so that the other figures stand out. */
function sparse(value, format = quantity) {
  return value == null || Math.abs(value) < 0.005 ? h("span.nothing", "·") : format(value);
}
