// Numbers and dates as a reader wants them, in step with scm/reports/formatting.py. A blank is a dash.

const BLANK = "–";
const numberFormats = [];

function number(value, decimals = 0) {
  if (value == null) return BLANK;
  numberFormats[decimals] ??= new Intl.NumberFormat("en-US", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  return numberFormats[decimals].format(Math.abs(value) < 0.5 / 10 ** decimals ? 0 : value).replace("-", "−");
}

/** Decimals only for a small amount that is not whole. */
function quantity(value) {
  if (value == null || Math.abs(value) >= 100) return number(value);
  return number(value, Math.abs(value) >= 10 ? 1 : 2).replace(/\.?0+$/, "");
}

/** Cents, unless the amounts are so large that cents are noise. */
function decimalsFor(amounts) {
  return amounts.some((amount) => Math.abs(amount) >= 1000) ? 0 : 2;
}

function money(value) {
  if (value == null) return BLANK;
  const [, sign, digits] = number(value, value === 0 ? 0 : decimalsFor([value])).match(/(−?)(.*)/);
  return sign + PLAN.currency + (/\p{L}$/u.test(PLAN.currency) ? "\u00a0" : "") + digits;
}

/** Never rounds up to 100%, which would hide that something was missed. */
function percent(share, decimals = 1) {
  if (share == null) return BLANK;
  return `${number(100 * (share < 1 - 1e-6 ? Math.min(share, 1 - 10 ** -(decimals + 2)) : share), decimals)}%`;
}

function signed(value, format) {
  return (value > 0 && /[1-9]/.test(format(value)) ? "+" : "") + format(value);
}

/** For an axis: 1.2M in place of 1,200,000. */
function compact(value) {
  return value.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 4 }).replace("-", "−");
}

function counted(count, noun) {
  return `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
}

function listed(phrases) {
  return phrases.length > 1 ? `${phrases.slice(0, -1).join(", ")} and ${phrases.at(-1)}` : phrases.join("");
}

function isoDate(date) {
  return new Date(date * 864e5).toISOString().slice(0, 10);
}

function dateParts(date) {
  const [weekday, day, month, year] = new Date(date * 864e5).toUTCString().split(/,? /);
  return { weekday, day: Number(day), month, year };
}

/** The year is left out within half a year of today, where it goes without saying. */
function shortDate(date) {
  if (date == null) return BLANK;
  const { day, month, year } = dateParts(date);
  return `${day}\u00a0${month}` + (Math.abs(date - PLAN.start) > 182 ? `\u00a0${year}` : "");
}

function weekday(date) {
  return date == null ? BLANK : `${dateParts(date).weekday}\u00a0${shortDate(date)}`;
}

function onDate(date) {
  return date === PLAN.start ? "today" : `on ${weekday(date)}`;
}

function between(first, last) {
  return first === last ? shortDate(first) : `${shortDate(first)} to ${shortDate(last)}`;
}

/** "monday thursday" as "Monday and Thursday". */
function weekdayNames(days) {
  return listed(days.split(" ").map((day) => day[0].toUpperCase() + day.slice(1)));
}

function monthName(date) {
  return `${dateParts(date).month}\u00a0${dateParts(date).year}`;
}

/** Day 4 of 1970 was a Monday. */
function mondayOf(date) {
  return date - ((date + 3) % 7);
}

/** The horizon by "day" or by "week". `from` and `to` count days from 0, as the ends of a slice. */
function periods(by) {
  const dates = Array.from({ length: PLAN.days }, (_, day) => PLAN.start + day);
  return [...grouped(dates, by === "day" ? (date) => date : mondayOf).values()].map((days) => ({
    first: days[0],
    last: days.at(-1),
    from: days[0] - PLAN.start,
    to: days.at(-1) - PLAN.start + 1,
    label: shortDate(days[0]),
    above: by === "day" ? dateParts(days[0]).weekday : days.length < 7 ? counted(days.length, "day") : "Week of",
    name: days.length > 1 ? between(days[0], days.at(-1)) : weekday(days[0]),
  }));
}

/** Text as it is compared when someone types: in lower case and without accents. */
function folded(text) {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

function typedWords(text) {
  return folded(text).split(/\s+/).filter(Boolean);
}
