// A new version of a fund's document: what it changes, before it takes the old one's place.

import { button, element, fill } from "../../../report/page/script/dom.js";
import { address, refusalText, request } from "../../../report/page/script/request.js";
import { fileButton, fundTitle, table } from "./parts.js";
import { upload } from "./upload.js";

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
 * @param {Comparison} comparison
 * @param {() => void} replace
 */
function comparisonView({ changes, progress: { reviewed, unreviewed, stale, lapsed }, warnings }, replace) {
  const effect = `采用后：${reviewed} 项已审核，${stale} 项须重审，${unreviewed} 项待审核，${lapsed} 项决定失效。原文件会留存。`;
  return [
    element(
      "div",
      "day",
      element("h2", "", changes.length ? `${changes.length} 项变化` : "规则没有变化"),
      element("p", "aside", effect),
      button("采用新版本", replace, "primary"),
    ),
    ...warnings.map((line) => element("p", "caution", line)),
    changes.length > 0 && element("div", "paged", table(["变化", "现行版本", "新版本"], changes.map(changeRow))),
  ];
}

/**
 * @param {URLSearchParams} query
 * @returns {View}
 */
export function versionsView(query) {
  const file = query.get("file") ?? "";
  const result = element("div");
  let latest = 0;
  const showFault = (/** @type {unknown} */ error) =>
    fill(result, element("p", { className: "fault", role: "alert" }, refusalText(error)));
  /** @param {File} dropped */
  const compare = async (dropped) => {
    const turn = (latest += 1);
    fill(result, element("p", "empty", `正在读取 ${dropped.name}…`));
    const version = { file, upload: await upload("api/versions", { name: dropped.name, file: dropped }) };
    /** @type {Comparison} */
    const comparison = await request("api/compare", version);
    const replace = () =>
      request("api/replace", { ...version, sha256: comparison.sha256 }).then(
        (now) => location.assign(address("review", { file: now })),
        showFault,
      );
    if (turn === latest) fill(result, comparisonView(comparison, replace));
  };
  const take = (/** @type {File[]} */ [dropped]) => dropped && compare(dropped).catch(showFault);
  const drop = element(
    "div",
    "drop",
    element("p", "", "把修订后的完整文件拖到这里，先看有哪些变化，再决定是否采用"),
    fileButton("选择新版本", {}, take, "primary"),
  );
  const title = fundTitle(file, "新版本");
  return { node: element("div", "", title.node, element("div", "top", drop), result), refresh: title.load, take };
}
