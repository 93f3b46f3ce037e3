// Saving a list as a CSV file, with every row that passes its filter and every decimal.

function downloadRows(name, columns, rows) {
  const fieldsOf = (row) => columns.flatMap((column) => Object.entries(column.fields(row)));
  const header = fieldsOf(rows[0] ?? {}).map(([field]) => field);
  const lines = [header, ...rows.map((row) => fieldsOf(row).map(([, value]) => value))];
  // The byte order mark tells Excel that the file is UTF-8.
  const file = new Blob(["\ufeff", lines.map((line) => `${line.map(csvCell).join(",")}\r\n`).join("")], {
    type: "text/csv",
  });
  const href = URL.createObjectURL(file);
  h("a", { href, download: `${name.replace(/[^\p{L}\p{N}]+/gu, "_")}_${isoDate(PLAN.start)}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe, as in scm/reports/spreadsheet.py. */
function csvCell(value) {
  if (typeof value === "number") return Number(value.toPrecision(15));
  const text = (value ?? "").replace(/^(?![+-][0-9.]+$)(?=[=+\-@\t\r])/, "'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
