// The account of every figure and listed item in the text.

import { data } from "./data.js";
import { byId, element, fill } from "./dom.js";
import { FIGURES_TAB, currentTab, filtersChanged, matchesSearch } from "./filters.js";
import { scrollToWords } from "./text.js";

const FATES = { unparsed: "未能识别", manual: "需人工监督", other: "不是规则", rule: "已成为规则" };

/** @param {Figure} figure */
function figureRow({ clause, kind, words, label, ranges }) {
  return element(
    "button",
    { type: "button", className: "figure-row", onclick: () => scrollToWords(ranges) },
    element("span", "clause", clause),
    element("span", { className: "words", title: `${kind}：${words}` }, words),
    element("span", "aside", label),
  );
}

function showFigures() {
  const pane = byId("figures");
  pane.hidden = currentTab() !== FIGURES_TAB;
  if (pane.hidden) return;
  const listed = data.figures.filter(({ clause, kind, words, label }) => matchesSearch([clause, kind, words, label]));
  const groups = Object.entries(FATES).map(([name, title]) => {
    const rows = listed.filter(({ fate }) => fate === name).map(figureRow);
    const heading = element("h2", "", title, element("small", "", String(rows.length)));
    return rows.length > 0 && element("section", "", heading, element("div", "figure-rows", rows));
  });
  fill(pane, element("p", "aside", "原文中的每个百分比、时点、保存期限和列举项，及其去向。点击可定位到原文。"), groups);
}

export function startFigures() {
  filtersChanged.listen(showFigures);
}
