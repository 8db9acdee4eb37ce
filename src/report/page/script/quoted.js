// The figures that a reviewer typed and the text does not have. src/review/figures.rs finds the same ones.

import { data } from "./data.js";
import { describePeriod } from "./expression.js";

const NOT_FIGURES = ["id", "reads", "sources", "doubts", "assumed", ...data.keys_of_words];

/** @param {Rule} rule */
function figuresOf(rule) {
  const texts = Object.entries(rule).flatMap(([key, value]) => (NOT_FIGURES.includes(key) ? [] : [value].flat(2)));
  const found = texts.flatMap((text) => String(text).match(new RegExp(data.figure_pattern, "g")) ?? []);
  return found.map((figure) => figure.replace(/(\.\d*[1-9])0+(?=[% ])|\.0+(?=[% ])/, "$1"));
}

/**
 * In Chinese, the figures of the rules that stand neither in the item's quotes nor in the item.
 * @param {Item} item
 * @param {TaggedRule[]} rules
 */
export function unquotedFigures(item, rules) {
  const unclaimed = new Set(item.proposals);
  const figures = rules.flatMap(Object.entries).flatMap(([kind, rule]) => {
    const proposal = [...unclaimed].find((one) => one.kind === kind && one.id === rule.id);
    if (proposal) unclaimed.delete(proposal);
    return figuresOf(rule).filter((figure) => !(proposal ?? item).known_figures.includes(figure));
  });
  return [...new Set(figures)].map((one) => (/^\d+ [a-z]/.test(one) ? describePeriod(one) : one.replace("CNY", "元")));
}
