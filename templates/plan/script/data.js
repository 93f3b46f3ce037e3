// The plan's tables. Each is unpacked when a view first asks for it; scm/reports/packing.py describes the format.
// A date is its count of days since 1970, and a blank is null.

const PLAN = JSON.parse(document.getElementById("facts").textContent);

class Table {
  #rows = [];
  #indexes = {};

  constructor(columns, length, sql) {
    Object.assign(this, { columns, length, sql });
  }

  row(at) {
    if (!this.#rows[at]) {
      const row = (this.#rows[at] = {});
      for (const name in this.columns) {
        const value = this.columns[name][at];
        row[name] = Number.isNaN(value) ? null : value;
      }
    }
    return this.#rows[at];
  }

  all() {
    return Array.from({ length: this.length }, (_, at) => this.row(at));
  }

  /** The rows with these values, in the table's order. The first column that is named gets an index. */
  where(wanted) {
    const [first, ...others] = Object.keys(wanted);
    if (!first) return this.all();
    const { heads, next } = (this.#indexes[first] ??= chained(this.columns[first]));
    const found = [];
    for (let at = heads.get(wanted[first]) ?? -1; at >= 0; at = next[at]) {
      const row = this.row(at);
      if (others.every((name) => row[name] === wanted[name])) found.push(row);
    }
    return found;
  }

  find(wanted) {
    return this.where(wanted)[0];
  }
}

/** For each value its first place, and for each place the next one with the same value. */
function chained(values) {
  const heads = new Map();
  const next = new Int32Array(values.length);
  for (let at = values.length - 1; at >= 0; at--) {
    next[at] = heads.get(values[at]) ?? -1;
    heads.set(values[at], at);
  }
  return { heads, next };
}

/** The tables that have been loaded, by name. */
const tables = {};
const loading = {};

function load(...names) {
  return Promise.all(names.map((name) => (loading[name] ??= unpackTable(name))));
}

function rowCount(name) {
  return Number(document.getElementById(`table-${name}`).dataset.rows);
}

function packedTable(name) {
  return JSON.parse(document.getElementById(`table-${name}`).textContent);
}

async function unpackTable(name) {
  const { blocks, length, sql } = packedTable(name);
  tables[name] = new Table(await unpackBlock(blocks[0]), length, sql);
}

async function unpackBlock({ columns, length }) {
  const unpack = async ([name, column]) => [name, await unpackColumn(column, length)];
  return Object.fromEntries(await Promise.all(Object.entries(columns).map(unpack)));
}

async function unpackColumn({ bytes, width, decimals = 0, words }, length) {
  const planes = await inflate(bytes);
  const values = new Float64Array(length);
  const scale = 10 ** decimals;
  for (let at = 0, whole = 0; at < length; at++) {
    let code = 0;
    for (let plane = width - 1; plane >= 0; plane--) code = code * 256 + planes[plane * length + at];
    whole += code & 1 ? (code - 1) / 2 : -code / 2;
    values[at] = code ? whole / scale : NaN;
  }
  if (!words) return values;
  const texts = new Array(length).fill(null);
  for (let at = 0; at < length; at++) if (values[at] >= 0) texts[at] = words[values[at]];
  return texts;
}

async function inflate(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

let gridBlocks;

/** One stock point's rows of plan_grid, as an array of days for each column. Only its own block is unpacked. */
async function gridOf({ point }) {
  gridBlocks ??= packedTable("grid").blocks;
  const columns = await unpackBlock(gridBlocks[Math.floor(point / PLAN.points_per_block)]);
  const first = (point % PLAN.points_per_block) * PLAN.days;
  return Object.fromEntries(
    Object.entries(columns).map(([name, values]) => [name, [...values.subarray(first, first + PLAN.days)]]),
  );
}

function sum(rows, name) {
  return rows.reduce((total, row) => total + (name ? row[name] : row), 0);
}

/** The rows in groups that share a key, in the order of first appearance. */
function grouped(rows, keyOf) {
  const groups = new Map();
  for (const row of rows) {
    const key = keyOf(row);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(row);
  }
  return groups;
}

/** The first row for which `measure` is greatest. */
function greatest(rows, measure) {
  return rows.reduce((best, row) => (measure(row) > measure(best) ? row : best), rows[0]);
}

function memoised(answer) {
  const answers = new Map();
  return (key) => (answers.has(key) ? answers : answers.set(key, answer(key))).get(key);
}
