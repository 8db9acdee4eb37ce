// A new version of a fund's document: what it changes, before it takes the old one's place.

import { button, element, fill } from "../../../report/page/script/dom.js";
import { address, refusalText, request, upload } from "../../../report/page/script/request.js";
import { changeTable, reviewEffect } from "./changes.js";
import { fileButton, fundTitle } from "./parts.js";

/**
 * @param {Comparison} comparison
 * @param {() => void} replace
 */
function comparisonView({ changes, progress, warnings }, replace) {
  const effect = `采用后：${reviewEffect(progress)}。原文件会留存。`;
  return [
    element(
      "div",
      "day",
      element("h2", "", changes.length ? `${changes.length} 项变化` : "规则没有变化"),
      element("p", "aside", effect),
      button("采用新版本", replace, "primary"),
    ),
    ...warnings.map((line) => element("p", "caution", line)),
    changes.length > 0 && changeTable(changes, "现行版本", "新版本"),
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
