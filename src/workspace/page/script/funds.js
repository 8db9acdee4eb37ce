// The funds, by what needs attention.

import { element, fill } from "../../../report/page/script/dom.js";
import { address } from "../../../report/page/script/request.js";
import { fileButton, pagedList, reviewLink, searchBox, table } from "./parts.js";
import { addDocuments, uploadReport } from "./upload.js";

/** @param {NonNullable<FundRow["progress"]>} progress */
function progressCell({ reviewed, unreviewed, stale, unchecked, by_precedent }) {
  const items = reviewed + unreviewed + stale;
  const counts = { 沿用先例: by_precedent, 待审核: unreviewed, 待重审: stale, 待复核: unchecked };
  const details = Object.entries(counts).flatMap(([label, count]) => (count ? `${label} ${count}` : []));
  return element(
    "td",
    "progress",
    element("progress", { max: items || 1, value: reviewed }),
    `${reviewed} / ${items}`,
    element("p", "aside", details.join("，")),
  );
}

/** @param {string} file */
function fundLinks(file) {
  const paths = {
    核对持仓: "#holdings",
    监督事项表: "table.xlsx",
    合同与补充协议: "#papers",
    新版本: "#versions",
    规则包: "pack.yaml",
  };
  return Object.entries(paths).map(([label, path]) => element("a", { href: address(path, { file }) }, label));
}

/**
 * @param {string} add a document that stands alone
 * @param {FundRow["homes"][number]} home the fund that it could be added to
 * @param {boolean} hasRivals
 */
function homeLink(add, [file, name], hasRivals) {
  const label = `加入“${name}”${hasRivals ? `（${file}）` : ""}…`;
  return element("p", "home", element("a", { href: address("#papers", { file, add }) }, label));
}

/** @param {FundRow} row */
function fundRow({ file, need, label, messages, homes, name, document, kind, limits, unparsed, unquoted, progress }) {
  const about = [document, kind, name !== file && file].filter(Boolean).join(" · ");
  return element(
    "tr",
    "",
    element(
      "td",
      "fund",
      name ? reviewLink(file, name) : element("b", "", file),
      name && element("p", "aside", about),
      messages.map((message) => element("p", "caution", message)),
      homes.map((home) => homeLink(file, home, homes.length > 1)),
      Boolean(unquoted) && element("p", "bad", `${unquoted} 条规则含有原文以外的数字`),
    ),
    element("td", "", element("span", `badge need-${need}`, label)),
    element("td", "number", limits?.toString()),
    element("td", "number", unparsed ? String(unparsed) : name && "—"),
    progress ? progressCell(progress) : element("td"),
    element("td", "links", name ? fundLinks(file) : []),
  );
}

/** @param {Totals} totals */
function totalTiles({ documents, building, signed_off, items, undecided, decisions }) {
  /** @type {(figure: number, label: string, note: string | HTMLElement) => HTMLElement} */
  const tile = (figure, label, note) =>
    element("div", "tile", element("b", "", String(figure)), label, element("p", "aside", note));
  return [
    tile(documents, "份文件", building ? `正在处理 ${building} 份…` : `${signed_off} 只基金审核完毕`),
    tile(undecided, "项待审核", `共 ${items} 项`),
    tile(decisions, "个决定即可审完", element("a", { href: "#wordings" }, "相同条款只需决定一次")),
  ];
}

/** @returns {View} */
export function fundsView() {
  const search = searchBox("搜索基金名称、管理人、类型或状态", () => list.load());
  const headings = ["基金", "状态", "投资限制#", "未能识别#", "已审核", ""];
  const list = pagedList(
    "api/funds",
    100,
    () => ({ q: search.value }),
    (/** @type {Listing<FundRow>} */ { rows }) =>
      rows.length ? table(headings, rows.map(fundRow)) : element("p", "empty", "没有符合条件的基金。"),
  );
  const add = (/** @type {File[]} */ files) =>
    addDocuments(files.map((file) => ({ name: file.webkitRelativePath || file.name, file })));
  const drop = element(
    "div",
    "drop",
    element("p", "", "把托管协议、基金合同、补充协议、招募说明书或整个文件夹拖到这里"),
    element(
      "div",
      "inline",
      fileButton("选择文件", { multiple: true }, add, "primary"),
      fileButton("选择文件夹", { webkitdirectory: true }, add),
    ),
    element("p", "aside", "PDF、Word、网页或文本均可。文件只保存在本机。"),
  );
  const tiles = element("div", "tiles");
  const node = element("div", "funds", element("div", "top", tiles, drop), uploadReport, search, list.node);
  const refresh = (/** @type {Totals} */ totals) => {
    node.classList.toggle("blank", !totals.documents);
    fill(tiles, totalTiles(totals));
    return list.load();
  };
  return { node, refresh };
}
