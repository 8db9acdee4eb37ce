// A day's verdicts, with the holdings behind each breach.

import { element } from "../../../report/page/script/dom.js";
import { table } from "./parts.js";

/** @param {VerdictRow} row */
function holdingsTable({ holdings, more_holdings }) {
  const isGrouped = holdings.some(([group]) => group);
  const row = (/** @type {string[]} */ cells) =>
    element(
      "tr",
      "",
      cells.map((text, at) => (at > 0 || isGrouped) && element("td", at === 4 ? "number" : "", text)),
    );
  const headings = ["对象", "代码", "名称", "类别", "金额（元）#"].slice(isGrouped ? 0 : 1);
  return [
    element("div", "held", table(headings, holdings.map(row))),
    more_holdings > 0 && element("p", "aside", `另有 ${more_holdings} 项。`),
  ];
}

/** @param {VerdictRow} row */
function verdict(row) {
  const { status, label, value, details } = row.outcome;
  const head = element(
    "summary",
    "",
    element("span", "badge", label),
    element("span", "aside", row.clause),
    element("span", "reads", row.reads, row.doubts.length > 0 && element("span", "caution", "（存疑）")),
    element("b", "", value),
  );
  return element(
    "details",
    { className: `verdict outcome ${status}`, open: ["breach", "unknown"].includes(status) },
    head,
    details.map((line) => element("p", "", line)),
    row.doubts.map((line) => element("p", "caution", line)),
    row.holdings.length > 0 ? holdingsTable(row) : [],
    status !== "unknown" && element("blockquote", "", row.quote),
  );
}

/**
 * @param {Judged} judged
 * @param {string} workbook the address of the same as a workbook
 */
export function verdictsView({ date, nav, total_assets, cautions, results }, workbook) {
  const labels = new Map(results.map(({ outcome }) => [outcome.status, outcome.label]));
  const counts = [...labels].map(([status, label]) => {
    const count = results.filter(({ outcome }) => outcome.status === status).length;
    return element("span", `badge outcome ${status}`, `${label} ${count}`);
  });
  return [
    element(
      "div",
      "day",
      element("h2", "", date),
      counts,
      element("p", "aside", `资产净值 ${nav} 元，总资产 ${total_assets} 元`),
      element("a", { className: "button", href: workbook }, "下载监督结果"),
    ),
    ...cautions.map((line) => element("p", "caution", line)),
    element("div", "verdicts", results.map(verdict)),
  ];
}
