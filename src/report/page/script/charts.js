// The bar of a limit, and the timeline of the day's cutoffs.

import { items, labelOf } from "./data.js";
import { element } from "./dom.js";
import { describePeriod } from "./expression.js";
import { decisionOf, stateOf } from "./journal.js";
import { choose } from "./selection.js";

/** Room beyond the largest figure, so that no bound sits at the very end of its bar. */
const GAUGE_MARGIN = 1.2;

/**
 * A box that spans part of a track.
 * @param {string} className
 * @param {number} from a share of the track, from 0 to 1
 * @param {number} to
 * @param {string} [label]
 */
function onTrack(className, from, to, label) {
  const node = element("span", className, label);
  node.style.left = `${100 * from}%`;
  if (to > from) node.style.width = `${100 * (to - from)}%`;
  return node;
}

/** @param {Gauge} gauge */
function gaugeTrack({ value, min, max }) {
  const full = GAUGE_MARGIN * Math.max(value, min ?? 0, max ?? 0) || 1;
  const bounds = [min, max].flatMap((bound) => (bound === null ? [] : onTrack("bound", bound / full, 0)));
  const allowed = onTrack("allowed", (min ?? 0) / full, (max ?? full) / full);
  return element("span", "track", allowed, onTrack("level", 0, value / full), bounds);
}

/** @param {Outcome} outcome */
export function outcomeView({ status, label, value, bounds, details, gauge }) {
  const bar = element(
    "div",
    "gauge",
    element("span", "badge", label),
    gauge && gaugeTrack(gauge),
    element("span", "reading", value && element("b", "", value), value && bounds && ` ／ ${bounds}`),
  );
  return element(
    "div",
    `outcome ${status}`,
    bar,
    element(
      "ul",
      "",
      details.map((line) => element("li", "", line)),
    ),
  );
}

/**
 * The rules of one kind as they stand now, each with its item.
 * @param {string} kind
 * @returns {{item: Item, rule: Record<string, any>}[]}
 */
function inForce(kind) {
  return items.flatMap((item) => {
    const own = item.rule && stateOf(item) !== "dismissed" ? [{ [item.subject.kind]: item.rule }] : [];
    return (decisionOf(item)?.rules ?? own).flatMap((tagged) => (tagged[kind] ? { item, rule: tagged[kind] } : []));
  });
}

/** @param {string} clock */
function hoursOf(clock) {
  const [hour, minute] = clock.split(":").map(Number);
  return hour + minute / 60;
}

/** @param {Record<string, any>} cutoff */
function timelineOrder({ day = "T", time }) {
  return time ? 24 * Number(day.slice(1)) + hoursOf(time) : Number.MAX_SAFE_INTEGER;
}

/** A row for each cutoff, over the office hours. */
export function timeline() {
  const cutoffs = inForce("cutoff").sort((one, other) => timelineOrder(one.rule) - timelineOrder(other.rule));
  if (!cutoffs.length) return undefined;
  /** @type {number[][]} */
  const office = (inForce("office_hours")[0]?.rule.periods ?? []).map((/** @type {string[]} */ ends) =>
    ends.map(hoursOf),
  );
  const times = [8.5, 17, ...office.flat(), ...cutoffs.flatMap(({ rule }) => (rule.time ? hoursOf(rule.time) : []))];
  const [first, last] = [Math.floor(Math.min(...times)), Math.ceil(Math.max(...times)) + 2];
  const at = (/** @type {number} */ hours) => (hours - first) / (last - first);

  const rows = cutoffs.map(({ item, rule: { event, party, day, time, lead } }) => {
    const bands = office.map(([start, end]) => onTrack("office", at(start), at(end)));
    const words = [time, lead && `提前 ${describePeriod(lead)}`].filter(Boolean).join("，");
    const mark = time ? onTrack("moment", at(hoursOf(time)), 0, words) : onTrack("lead", 0, 0, words);
    return element(
      "button",
      {
        type: "button",
        className: "timeline-row",
        title: party ? labelOf("party", party) : "",
        onclick: () => choose(item),
      },
      element("span", "event", labelOf("event", event)),
      element("span", "day", time && (day ? `${day} 日` : "当日")),
      element("span", "track", bands, mark),
    );
  });
  const step = last - first > 14 ? 4 : 2;
  const hours = Array.from({ length: Math.ceil((last - first) / step) }, (_, index) => first + index * step);
  const axis = element(
    "span",
    "track",
    hours.map((hour) => onTrack("hour", at(hour), 0, `${hour}:00`)),
  );
  const key = element("span", "event", office.length > 0 && "底色为工作时间");
  return element("div", "timeline", element("div", "timeline-row axis", key, element("span"), axis), rows);
}
