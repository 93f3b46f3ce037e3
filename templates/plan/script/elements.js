// Building the page. Text only ever becomes a text node or an attribute's value, so a name cannot become markup.

const SVG_TAGS = new Set(["svg", "path"]);

/** `h("td.r", { title }, "12")`. The attributes are optional, and children that are null or false are left out. */
function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".").filter(Boolean);
  const element = SVG_TAGS.has(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  if (classes.length) element.classList.add(...classes);
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value != null) element.setAttribute(name, value);
  }
  return fill(element, children);
}

function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child != null && child !== false));
  return element;
}

function small(...parts) {
  const given = parts.filter(Boolean);
  return (
    given.length > 0 &&
    h(
      "small",
      given.map((part, at) => [at > 0 && " · ", part]),
    )
  );
}

/** `tone` is bad, warn, good or quiet. */
function badge(text, tone = "quiet") {
  return h(`span.badge.${tone}`, text);
}

function viewHeading(kicker, title, ...lead) {
  return h(
    "header.heading",
    kicker && h("p.kicker", kicker),
    h("h1", { tabindex: -1 }, title),
    lead.some(Boolean) && h("p.lead", lead),
  );
}

/** Headline figures, each given as [label, figure, remark]. */
function figures(...given) {
  const figure = ([label, value, remark]) => h("div", h("dt", label), h("dd", value, small(remark)));
  return h("dl.figures", given.filter(Boolean).map(figure));
}

function card(title, ...content) {
  return h("section.card", h("h2", title), content);
}

/** The first few of many elements, and a button that brings the rest. */
function firstFew(elements, most, holder) {
  if (elements.length <= most + 1) return elements;
  const onclick = () => more.replaceWith(...elements.slice(most));
  const more = h(holder, h("button.more", { onclick }, `Show ${number(elements.length - most)} more`));
  return [...elements.slice(0, most), more];
}

function tree(rows, most = 6) {
  return h("ul.tree", firstFew(rows, most, "li"));
}

/** Links that set one parameter of this view's address. `choices` are [value, label]. */
function switcher(label, name, choices, chosen) {
  const choice = ([value, text]) =>
    h(
      "a.stays",
      { href: address(here().view, { ...here().given, [name]: value }), "aria-current": value === chosen || null },
      text,
    );
  return h("div.switch", { role: "group", "aria-label": label }, choices.map(choice));
}

function byDayOrWeek(by) {
  return switcher(
    "Periods",
    "by",
    [
      ["day", "By day"],
      ["week", "By week"],
    ],
    by,
  );
}

/** A copy of a part of the summary, which is written into the page for readers without scripts. */
function fromSummary(name) {
  return document.querySelector(`#summary [data-part="${name}"]`)?.cloneNode(true);
}
