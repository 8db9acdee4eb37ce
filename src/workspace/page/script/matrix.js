// The funds against their limits and fees.

import { element } from "../../../report/page/script/dom.js";
import { pagedList, reviewLink, searchBox } from "./parts.js";

const MOST_COLUMNS = 40;

/**
 * @param {MatrixRow} row
 * @param {number} _
 * @param {MatrixRow[]} all
 */
function matrixRow({ file, name, unparsed, cells }, _, all) {
  const hasNamesake = all.some((other) => other.name === name && other.file !== file);
  const absent = unparsed ? `未识别出该规则；本基金有 ${unparsed} 条未能识别，可能在其中` : "未识别出该规则";
  const values = cells.map((cell) =>
    cell
      ? element("td", cell.is_outlier ? "outlier" : "", cell.value, cell.caution && element("p", "bad", cell.caution))
      : element("td", { className: "absent", title: absent }, unparsed ? "？" : "—"),
  );
  return element(
    "tr",
    "",
    element("th", { scope: "row" }, reviewLink(file, name), hasNamesake && element("p", "aside", file)),
    values,
  );
}

/** @param {MatrixColumn} column */
function spread({ title, values, absent }) {
  const counts = [...values.map(([value, funds]) => `${value}：${funds} 只`), absent > 0 && `未识别出：${absent} 只`];
  return element(
    "p",
    "spread",
    element("b", "", title),
    counts.map((count) => count && element("span", "", count)),
  );
}

/** @returns {View} */
export function matrixView() {
  let sort = "";
  const terms = searchBox("哪项限制或费用？如：流动性受限", () => list.load());
  const funds = searchBox("在哪些基金中比较？如：债券型", () => list.load());
  const draw = (/** @type {Matrix} */ { columns, total_columns, rows }) => {
    if (!columns.length) return element("p", "empty", "没有符合条件的限制或费用。");
    const chosen = columns.find(({ title }) => title === sort) ?? (terms.value.trim() ? columns[0] : undefined);
    const heading = (/** @type {MatrixColumn} */ column) => {
      const choose = () => {
        sort = column.title;
        list.load();
      };
      const usual = element("p", "aside", column.usual ? `多数 ${column.usual}` : "没有多数值");
      const options = { className: "link", title: column.title, onclick: choose };
      const title = element("button", options, element("span", "", column.title));
      return element("th", column === chosen ? "chosen" : "", title, usual);
    };
    const head = element("thead", "", element("tr", "", element("th", "", "基金"), columns.map(heading)));
    const cut = `共 ${total_columns} 项，这里列出最常见的 ${columns.length} 项；其余可搜索。`;
    return [
      chosen ? spread(chosen) : [],
      element("div", "matrix", element("table", "", head, element("tbody", "", rows.map(matrixRow)))),
      total_columns > columns.length ? element("p", "aside", cut) : [],
    ].flat();
  };
  const query = () => ({ q: funds.value, terms: terms.value.trim(), sort, most_columns: String(MOST_COLUMNS) });
  const list = pagedList("api/matrix", 100, query, draw);
  const intro = element(
    "p",
    "intro",
    element("span", "outlier", "着色"),
    "者与多数基金不同。点击列名，与多数不同的基金即排在最前。“—”为未识别出该规则，“？”表示它可能在未能识别的条款中。",
  );
  return { node: element("div", "wide", intro, element("div", "tools", terms, funds), list.node), refresh: list.load };
}
