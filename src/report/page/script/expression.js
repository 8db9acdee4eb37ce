// The measure language, between the pack's spelling and the trees that forms edit.
// It reads only what tuoguan itself has written, so it need not report errors.

import { choiceOf, labelOf } from "./data.js";

class Scanner {
  /** @param {string} text */
  constructor(text) {
    this.rest = text;
  }

  /** @param {RegExp} pattern anchored at the start */
  take(pattern) {
    const found = pattern.exec(this.rest)?.[0] ?? "";
    this.rest = this.rest.slice(found.length).trimStart();
    return found;
  }

  /** What stands between a bracket and its partner; nothing where no bracket follows. */
  bracketed() {
    if (!this.rest.startsWith("(")) return "";
    let end = 1;
    for (let depth = 1; depth > 0 && end < this.rest.length; end += 1) {
      depth += { "(": 1, ")": -1 }[this.rest[end]] ?? 0;
    }
    const inner = this.rest.slice(1, end - 1);
    this.rest = this.rest.slice(end).trimStart();
    return inner;
  }

  /** @returns {Atom} */
  atom() {
    const name = this.take(/^\w+/);
    const comparison = this.take(/^[<>]=?/);
    return { negated: false, name, comparison, argument: comparison ? this.take(/^[\d.%-]+/) : this.bracketed() };
  }

  /** @returns {Logic} */
  factor() {
    const negated = Boolean(this.take(/^not\b/));
    const logic = this.rest.startsWith("(") ? parseLogic(this.bracketed()) : this.atom();
    return { ...logic, negated: negated !== logic.negated };
  }

  /**
   * @param {"and" | "or"} join
   * @param {() => Logic} part
   * @returns {Logic}
   */
  joined(join, part) {
    const parts = [part()];
    while (this.take(new RegExp(`^${join}\\b`))) parts.push(part());
    return parts.length === 1 ? parts[0] : { negated: false, join, parts };
  }
}

/**
 * @param {string} text a selector or a condition
 * @returns {Logic}
 */
export function parseLogic(text) {
  const scanner = new Scanner(text.trim());
  return scanner.joined("or", () => scanner.joined("and", () => scanner.factor()));
}

/**
 * The addends of a measure; a negated one is subtracted.
 * @param {string} text
 */
export function parseSum(text) {
  const scanner = new Scanner(text.trim());
  const addends = [scanner.atom()];
  for (let sign; (sign = scanner.take(/^[+-]/));) addends.push({ ...scanner.atom(), negated: sign === "-" });
  return addends;
}

/** @param {Atom} atom */
function spellAtom({ name, comparison, argument }) {
  if (comparison) return `${name} ${comparison} ${argument}`;
  return argument ? `${name}(${argument})` : name;
}

/**
 * @param {Logic} logic
 * @returns {string}
 */
export function spellLogic(logic, isNested = false) {
  const not = logic.negated ? "not " : "";
  if (!("parts" in logic)) return not + spellAtom(logic);
  const joined = logic.parts.map((part) => spellLogic(part, true)).join(` ${logic.join} `);
  return not || isNested ? `${not}(${joined})` : joined;
}

/** @param {Atom[]} addends */
export function spellSum(addends) {
  return addends.map((addend, index) => (index ? (addend.negated ? " - " : " + ") : "") + spellAtom(addend)).join("");
}

/**
 * The count and the unit of a period such as `10 trading days`.
 * @param {string} period
 */
export function splitPeriod(period) {
  const [, count = "", unit = ""] = /^(\d+) (.+?)s?$/.exec(period) ?? [];
  return { count, unit };
}

/** @param {string} period */
export function describePeriod(period) {
  const { count, unit } = splitPeriod(period);
  return `${count} ${labelOf("unit", unit)}`;
}

/**
 * @param {string} vocabulary
 * @param {Atom} atom
 */
function describeAtom(vocabulary, { name, comparison, argument }) {
  const label = labelOf(vocabulary, name);
  const takes = choiceOf(vocabulary, name)?.argument;
  if (takes === "selector") return `${label}（${describeLogic("test", parseLogic(argument))}）`;
  const words = takes === "period" ? describePeriod(argument) : argument;
  return [label, comparison && labelOf("comparison", comparison), words].filter(Boolean).join(" ");
}

/**
 * @param {string} vocabulary
 * @param {Logic} logic
 * @returns {string}
 */
export function describeLogic(vocabulary, logic, isNested = false) {
  const not = logic.negated ? "非" : "";
  if (!("parts" in logic)) return not + describeAtom(vocabulary, logic);
  const parts = logic.parts.map((part) => describeLogic(vocabulary, part, true));
  const joined = parts.join(logic.join === "and" ? " 且 " : " 或 ");
  return not || isNested ? `${not}（${joined}）` : joined;
}

/** @param {string} measure */
export function describeSum(measure) {
  const sign = (/** @type {Atom} */ addend) => (addend.negated ? " − " : " + ");
  return parseSum(measure)
    .map((addend, index) => (index ? sign(addend) : "") + describeAtom("operand", addend))
    .join("");
}
