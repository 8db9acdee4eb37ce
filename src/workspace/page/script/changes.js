// Changes of rules, each with the old version beside the new.

import { element } from "../../../report/page/script/dom.js";
import { table } from "./parts.js";

/** @param {ChangeRow["old"]} version */
function versionCell(version) {
  if (!version) return element("td", "absent", "（无）");
  const [reads, clause, quote] = version;
  const words = quote && element("blockquote", "", element("cite", "", clause), quote);
  return element("td", "version", element("p", "reads", reads), words);
}

/** @param {ChangeRow} row */
function changeRow(row) {
  const what = element(
    "td",
    "change",
    element("span", `badge change-${row.change}`, row.label),
    element("span", "aside", row.section),
    row.contrasts.map((line) => element("p", "", line)),
  );
  return element("tr", "", what, versionCell(row.old), versionCell(row.new));
}

/**
 * @param {ChangeRow[]} changes
 * @param {string} before
 * @param {string} after
 */
export function changeTable(changes, before, after) {
  return element("div", "paged", table(["变化", before, after], changes.map(changeRow)));
}

/**
 * How the review would stand after a change.
 * @param {Comparison["progress"]} progress
 */
export function reviewEffect({ reviewed, unreviewed, stale, lapsed }) {
  return `${reviewed} 项已审核，${stale} 项须重审，${unreviewed} 项待审核，${lapsed} 项决定失效`;
}
