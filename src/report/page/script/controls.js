// The plain parts of a form. Each reads back the pack's spelling, or "" where it is left blank.

import { data } from "./data.js";
import { button, element, fill } from "./dom.js";
import { splitPeriod } from "./expression.js";

/** An entry that the reviewer must mend. */
export class FormError extends Error {
  /**
   * @param {string} message
   * @param {HTMLElement} [culprit]
   */
  constructor(message, culprit) {
    super(message);
    this.culprit = culprit;
  }
}

export const DAY_UNITS = ["trading day", "working day", "day", "month", "year"];
export const HOUR_UNITS = ["working hour", "hour", "minute"];

/**
 * @param {Choice[]} choices
 * @param {string} value
 * @param {string} [blank] the label of choosing nothing, where that is allowed
 */
export function selectBox(choices, value, blank) {
  const select = element("select", {}, blank !== undefined && new Option(blank, ""));
  /** @type {Map<string | undefined, HTMLElement>} */
  const groups = new Map([[undefined, select]]);
  const isKnown = !value || choices.some(({ name }) => name === value);
  for (const { name, label, group } of isKnown ? choices : [...choices, { name: value, label: value }]) {
    if (!groups.has(group)) groups.set(group, select.appendChild(element("optgroup", { label: group })));
    groups.get(group)?.append(new Option(label, name, false, name === value));
  }
  return select;
}

/** @param {Record<string, string>} labels by name */
export function choicesFrom(labels) {
  return Object.entries(labels).map(([name, label]) => ({ name, label }));
}

/**
 * @param {string} vocabulary
 * @param {string} value
 * @param {string} [blank]
 * @returns {Control<string>}
 */
export function choiceControl(vocabulary, value, blank) {
  const node = selectBox(data.vocabulary[vocabulary], value, blank);
  return { node, read: () => node.value };
}

/**
 * @param {string} label
 * @param {boolean} checked
 * @returns {Control<boolean>}
 */
export function tickControl(label, checked) {
  const box = element("input", { type: "checkbox", checked });
  return { node: element("label", "tick", box, label), read: () => box.checked };
}

/**
 * @param {string} vocabulary
 * @param {string[]} names
 * @returns {Control<string[]>}
 */
export function ticksControl(vocabulary, names) {
  const choices = data.vocabulary[vocabulary];
  const ticks = choices.map(({ name, label }) => tickControl(label, names.includes(name)));
  return {
    node: element(
      "span",
      "inline",
      ticks.map(({ node }) => node),
    ),
    read: () => choices.filter((_, index) => ticks[index].read()).map(({ name }) => name),
  };
}

/**
 * Full-width digits and letters, which a Chinese keyboard gives, count as plain ones.
 * @param {string} value
 * @param {RegExp} pattern
 * @param {string} example
 * @returns {Control<string>}
 */
export function patternControl(value, pattern, example) {
  const node = element("input", { type: "text", value, placeholder: `如 ${example}`, className: "short" });
  const read = () => {
    const text = node.value.normalize("NFKC").replace("。", ".").trim();
    if (text && !pattern.test(text)) throw new FormError(`“${text}”格式不对，应如 ${example}`, node);
    return text;
  };
  return { node, read };
}

/**
 * @param {string} value
 * @param {string} type
 * @returns {Control<string>}
 */
export function inputControl(value, type = "text") {
  const node = element("input", { type, value });
  return { node, read: () => node.value.trim() };
}

/** @param {string} value */
export function clockControl(value) {
  const { node, read } = patternControl(value, /^(([01]?\d|2[0-3]):[0-5]\d|24:00)$/, "15:00");
  return { node, read: () => read() && read().padStart(5, "0") };
}

/**
 * @param {string} value
 * @param {string} suffix as the pack spells the unit
 * @param {string} unit
 * @returns {Control<string>}
 */
export function numberControl(value, suffix, unit) {
  const number = patternControl(value.replace(suffix, ""), /^\d{1,14}(\.\d{1,8})?$/, "10");
  return { node: element("span", "inline", number.node, unit), read: () => number.read() && number.read() + suffix };
}

/**
 * @param {string} value
 * @param {string[]} units
 * @returns {Control<string>}
 */
export function periodControl(value, units) {
  const period = splitPeriod(value);
  const count = patternControl(period.count, /^\d{1,4}$/, "10");
  const choices = units.flatMap((unit) => data.vocabulary.unit.filter(({ name }) => name === unit));
  const unit = selectBox(choices, period.unit);
  return {
    node: element("span", "inline", count.node, unit),
    read: () => count.read() && `${Number(count.read())} ${unit.value}${Number(count.read()) === 1 ? "" : "s"}`,
  };
}

/**
 * A select box, followed by the control that its choice calls for.
 * @param {HTMLSelectElement} select
 * @param {(choice: string) => Control<string> | undefined} follower
 */
export function withFollower(select, follower) {
  const node = element("span", "inline");
  /** @type {Control<string> | undefined} */
  let control;
  select.onchange = () => {
    control = follower(select.value);
    while (select.nextSibling) select.nextSibling.remove();
    if (control) node.append(control.node);
  };
  fill(node, select);
  select.dispatchEvent(new Event("change"));
  const read = () => {
    const value = control?.read();
    if (value === "") throw new FormError("尚未填写完整", control?.node);
    return { choice: select.value, value };
  };
  return { node, read };
}

/**
 * Rows that can be added and removed.
 * @template T, Read
 * @param {T[]} values
 * @param {(value: T) => Control<Read>} row
 * @param {Record<string, T>} additions what each button adds, by its label
 * @returns {Control<Read[]>}
 */
export function rowsControl(values, row, additions) {
  /** @type {Set<Control<Read>>} */
  const controls = new Set();
  const rows = element("div", "rows");
  const add = (/** @type {T} */ value) => {
    const control = row(value);
    const remove = () => controls.delete(control) && line.remove();
    const line = element("div", "row", control.node, button("删除", remove, "link remove"));
    controls.add(control);
    rows.append(line);
  };
  values.forEach(add);
  const buttons = Object.entries(additions).map(([label, value]) => button(`＋ ${label}`, () => add(value), "link"));
  return {
    node: element("div", "stack", rows, element("div", "inline", buttons)),
    read: () => [...controls].map((control) => control.read()),
  };
}
