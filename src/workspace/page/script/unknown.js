// The words that were not understood, by how many funds they hold up.

import { element, marked } from "../../../report/page/script/dom.js";
import { pagedList, reviewLink, searchBox, table } from "./parts.js";

/** @param {UnknownWords} row */
function unknownRow({ words, funds, clauses, example, places }) {
  const [first, ...others] = places.map(([file, name, key]) => element("p", "", reviewLink(file, name, key)));
  return element(
    "tr",
    "",
    element("td", "word", words),
    element("td", "number", String(funds)),
    element("td", "number", String(clauses)),
    element("td", "example", marked(example, [words])),
    element(
      "td",
      "places",
      first,
      funds > 1 && element("details", "", element("summary", "", `另外 ${funds - 1} 只`), others),
    ),
  );
}

/** @returns {View} */
export function unknownView() {
  const search = searchBox("搜索用语", () => list.load());
  const list = pagedList(
    "api/unknown",
    50,
    () => ({ q: search.value }),
    (/** @type {Listing<UnknownWords>} */ { rows }) =>
      rows.length
        ? table(["用语", "基金数#", "条款数#", "例句", "见于"], rows.map(unknownRow))
        : element("p", "empty", "没有未识别的用语。"),
  );
  const intro = "尚未处理的条款中系统没有读懂的词语，按涉及的基金数排列。排在前面的，最值得请技术同事加入词库。";
  return {
    node: element("div", "", element("p", "intro", intro), element("div", "tools", search), list.node),
    refresh: list.load,
  };
}
