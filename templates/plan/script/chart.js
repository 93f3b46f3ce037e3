// A chart over periods. Only the marks are stretched to the frame, so its labels are as legible on a phone.

const MOST_LABELS = 8;

/**
 * spans   the periods, each with a short `label` and a full `name`
 * series  each with a name, a value per period, an `ink` from chart.css, and a `mark`:
 *         bars (which are stacked), area, line or level (a line in steps)
 * floor   false lets the axis start above zero
 */
function chart({ title, spans, series, format = quantity, tick = compact, floor = true, tools }) {
  const drawn = stacked(
    series.filter((one) => one && one.values.some((value) => value || (value === 0 && one.mark !== "bars"))),
  );
  const ends = drawn.flatMap((one) => one.tops).filter((value) => value != null);
  const levels = roundLevels(floor ? [0, ...ends] : ends);
  const y = (value) => 100 - (100 * (value - levels[0])) / (levels.at(-1) - levels[0]);
  const x = (at) => (100 * (at + 0.5)) / spans.length;
  const reading = h("div.reading", { hidden: "" });
  let shown = 0;

  function read(at) {
    shown = Math.max(0, Math.min(spans.length - 1, at));
    const line = (one) => h("span", h(`i.key.${one.mark}.${one.ink}`), one.name, h("b", format(one.values[shown])));
    fill(reading, h(`div.${x(shown) > 50 ? "before" : "after"}`, h("strong", spans[shown].name), drawn.map(line)));
    reading.style.left = `${x(shown)}%`;
    reading.hidden = false;
  }

  const follow = (event) => {
    const frame = event.currentTarget.getBoundingClientRect();
    read(Math.floor(((event.clientX - frame.left) / frame.width) * spans.length));
  };
  const events = {
    onpointermove: follow,
    onpointerdown: follow,
    onkeydown: (event) => read(shown + ({ ArrowLeft: -1, ArrowRight: 1 }[event.key] ?? 0)),
    onpointerleave: () => (reading.hidden = true),
    onblur: () => (reading.hidden = true),
  };
  const every = labelStep(spans.length);
  return h(
    "figure.card.chart",
    h(
      "figcaption",
      h("h2", title),
      h(
        "div.legend",
        drawn.map((one) => h("span", h(`i.key.${one.mark}.${one.ink}`), one.name)),
      ),
      tools,
    ),
    h(
      "div.plot",
      { tabindex: 0, role: "img", "aria-label": title, ...events },
      levels.map((level) => h("div.gridline", { style: `top:${y(level)}%` }, h("span", tick(level)))),
      h(
        "div.labels",
        spans.map((span, at) => at % every === 0 && h("span", { style: `left:${x(at)}%` }, span.label)),
      ),
      h(
        "svg",
        { viewBox: "0 0 100 100", preserveAspectRatio: "none" },
        drawn.map((one) => marks(one, x, y, 50 / spans.length)),
      ),
      reading,
    ),
  );
}

/** Each series gets its `bases` and `tops`. Bars stand on the bars before them, or hang `below` the axis. */
function stacked(series) {
  let heights = [];
  return series.map((one) => {
    const onTop = one.mark === "bars" && !one.below;
    const bases = one.values.map((_, at) => (onTop && heights[at]) || 0);
    const tops = one.values.map((value, at) => (value == null ? null : bases[at] + (one.below ? -value : value)));
    if (onTop) heights = tops;
    return { ...one, bases, tops };
  });
}

/** About five round numbers that span the values. */
function roundLevels(values) {
  const low = values.length ? Math.min(...values) : 0;
  const high = Math.max(...values, low) - low > 1e-6 ? Math.max(...values) : low + 1;
  const power = 10 ** Math.floor(Math.log10((high - low) / 5));
  const step = [1, 2, 5, 10].map((size) => size * power).find((size) => size * 5 >= (high - low) * (1 - 1e-9));
  const [first, last] = [Math.floor(low / step + 1e-3), Math.ceil(high / step - 1e-3)];
  return Array.from({ length: last - first + 1 }, (_, at) => (first + at) * step);
}

/** Whole weeks where there are many periods, so that a chart by day labels one weekday. */
function labelStep(count) {
  const step = Math.ceil(count / MOST_LABELS);
  return step > 3 ? 7 * Math.ceil(step / 7) : step;
}

/** `half` is half the width of a period. */
function marks({ mark, ink, values, bases, tops }, x, y, half) {
  const given = tops.map((_, at) => at).filter((at) => tops[at] != null);
  const path = (style, d) => h(`path.${style}.${ink}`, { d });
  if (mark === "bars") {
    const side = Math.min(0.72 * half, 3);
    const bar = (at) => `M${x(at) - side},${y(tops[at])}H${x(at) + side}V${y(bases[at])}H${x(at) - side}Z`;
    return path(
      "bars",
      given
        .filter((at) => values[at])
        .map(bar)
        .join(""),
    );
  }
  if (mark === "level")
    return path(
      "level",
      `M${given.map((at) => `${x(at) - half},${y(tops[at])} ${x(at) + half},${y(tops[at])}`).join(" ")}`,
    );
  const points = given.map((at) => `${x(at)},${y(tops[at])}`);
  return [
    mark === "area" && path("area", `M${x(given[0])},${y(0)} ${points.join(" ")} V${y(0)}Z`),
    path("line", `M${points.join(" ")}`),
    (mark === "line" || points.length === 1) && path("dots", points.map((point) => `M${point}h.001`).join("")),
  ];
}
