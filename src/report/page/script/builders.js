// Controls that build selectors, conditions and measures from Chinese choices.

import { DAY_UNITS, FormError, choiceControl, choicesFrom, inputControl, numberControl } from "./controls.js";
import { patternControl, periodControl, rowsControl, selectBox, withFollower } from "./controls.js";
import { choiceOf, data } from "./data.js";
import { element } from "./dom.js";
import { parseLogic, parseSum, spellLogic, spellSum } from "./expression.js";

/** @type {Atom} */
const BLANK_ATOM = { negated: false, name: "", comparison: "", argument: "" };

const JOINS = choicesFrom({
  and: "同时符合以下各项",
  or: "符合以下任一项",
  "not or": "不符合以下任何一项",
  "not and": "不同时符合以下各项",
});

/** @type {Record<string, (value: string) => Control<string>>} */
const ARGUMENTS = {
  rating: (value) => choiceControl("rating", value),
  period: (value) => periodControl(value, DAY_UNITS),
  name: (value) => patternControl(value, /^[\p{L}\p{N}_]+$/u, "绿色"),
  selector: (value) => logicControl("test", value, true),
  percent: (value) => numberControl(value, "%", "%"),
  date: (value) => inputControl(value, "date"),
};

/**
 * @param {string} vocabulary
 * @param {Atom} atom
 * @param {Record<string, string>} signs the labels of `plain` and `negated`
 * @returns {Control<Atom>}
 */
function atomControl(vocabulary, atom, signs) {
  const sign = selectBox(choicesFrom(signs), atom.negated ? "negated" : "plain");
  sign.className = "sign";
  const comparison = selectBox(data.vocabulary.comparison, atom.comparison);
  const takes = (/** @type {string} */ name) => choiceOf(vocabulary, name)?.argument ?? "";
  const isCompared = (/** @type {string} */ name) => ["percent", "date"].includes(takes(name));
  const named = withFollower(selectBox(data.vocabulary[vocabulary], atom.name, "请选择…"), (name) => {
    const argument = ARGUMENTS[takes(name)]?.(takes(name) === takes(atom.name) ? atom.argument : "");
    return isCompared(name) ? { ...argument, node: element("span", "inline", comparison, argument.node) } : argument;
  });
  named.node.prepend(sign);
  const read = () => {
    const { choice: name, value: argument = name === atom.name ? atom.argument : "" } = named.read();
    if (!name) throw new FormError("有一项尚未选择", named.node);
    return { negated: sign.value === "negated", name, comparison: isCompared(name) ? comparison.value : "", argument };
  };
  return { node: named.node, read };
}

/**
 * @param {string} vocabulary
 * @param {Junction} junction
 * @returns {Control<Junction>}
 */
function junctionControl(vocabulary, junction) {
  const join = selectBox(JOINS, (junction.negated ? "not " : "") + junction.join);
  join.className = "join";
  /** @type {(part: Logic) => Control<Logic>} */
  const row = (part) =>
    "parts" in part
      ? nonEmpty(junctionControl(vocabulary, part))
      : atomControl(vocabulary, part, { plain: "是", negated: "不是" });
  /** @type {Record<string, Logic>} */
  const additions = { 一项: BLANK_ATOM, 一组: { negated: false, join: "or", parts: [BLANK_ATOM, BLANK_ATOM] } };
  const parts = rowsControl(junction.parts, row, additions);
  return {
    node: element("div", "junction", join, parts.node),
    read: () => ({
      negated: join.value.startsWith("not"),
      join: join.value.endsWith("or") ? "or" : "and",
      parts: parts.read(),
    }),
  };
}

/**
 * @param {Control<Junction>} control
 * @returns {Control<Junction>}
 */
function nonEmpty({ node, read }) {
  const checked = () => {
    if (!read().parts.length) throw new FormError("有一组是空的", node);
    return read();
  };
  return { node, read: checked };
}

/**
 * @param {"test" | "fact"} vocabulary
 * @param {string} value a selector or a condition
 * @returns {Control<string>}
 */
export function logicControl(vocabulary, value, startsWithRow = false) {
  const given = value ? [parseLogic(value)] : [];
  const [logic] = given;
  const parts = given.length || !startsWithRow ? given : [BLANK_ATOM];
  const root = junctionControl(vocabulary, logic && "parts" in logic ? logic : { negated: false, join: "and", parts });
  return { node: root.node, read: () => (root.read().parts.length ? spellLogic(root.read()) : "") };
}

/**
 * @param {string} value a measure
 * @param {boolean} startsWithRow
 * @returns {Control<string>}
 */
export function sumControl(value, startsWithRow) {
  const addends = value ? parseSum(value) : [BLANK_ATOM].filter(() => startsWithRow);
  const row = (/** @type {Atom} */ addend) => atomControl("operand", addend, { plain: "加", negated: "减" });
  const rows = rowsControl(addends, row, { 加减项: BLANK_ATOM });
  rows.node.classList.add("sum");
  const read = () => {
    if (rows.read()[0]?.negated) throw new FormError("第一项不能是减项", rows.node);
    return spellSum(rows.read());
  };
  return { node: rows.node, read };
}
