// A fund's contract and supplements: what each has changed, and from which day, and what a new one would.

import { button, element, fill } from "../../../report/page/script/dom.js";
import { address, localTime, refusalText, request, upload } from "../../../report/page/script/request.js";
import { changeTable, reviewEffect } from "./changes.js";
import { changed, fileButton, fundTitle, table } from "./parts.js";

/** @param {Period} period */
function periodView({ from, changes }) {
  const isToCome = from !== null && from > localTime(new Date()).slice(0, 10);
  const heading = element(
    "h3",
    "",
    from ? `${from} 起` : "自始适用",
    isToCome && element("span", "badge need-building", "尚未生效"),
    element("span", "aside", `${changes.length} 项变化`),
  );
  const rows = from ? changeTable(changes, "此前", "此后") : changeTable(changes, "仅按原文件", "合并各文件后");
  return element("section", "period", heading, rows);
}

/** @param {OpenAmendment} amendment */
function openAmendmentRow({ from, place, quote, why, proposed }) {
  return element(
    "tr",
    "",
    element("td", "change", from ? `${from} 起` : "日期不明"),
    element("td", "version", element("blockquote", "", element("cite", "", place), quote)),
    element(
      "td",
      "version",
      element("p", "caution", why),
      proposed.map((reads) => element("p", "proposed", `建议：${reads}`)),
    ),
  );
}

/** @param {Timeline} timeline */
function timelineView({ periods, open }) {
  const heading = element(
    "h3",
    "",
    "须人工处理的修改",
    element("span", "aside", `${open.length} 项，请在审核页逐项决定`),
  );
  const rows = element("div", "paged", table(["生效日", "补充协议的文字", "原因"], open.map(openAmendmentRow)));
  return [open.length > 0 && element("section", "period open", heading, rows), ...periods.map(periodView)];
}

/**
 * @param {Preview} preview
 * @param {() => void} join
 * @param {() => void} cancel
 */
function previewView({ documents, timeline, progress, warnings }, join, cancel) {
  const isIdle = !timeline.periods.length && !timeline.open.length;
  return element(
    "div",
    "preview",
    element(
      "div",
      "day",
      element("h2", "", `加入 ${documents.map(({ file }) => file).join("、")} 后的变化`),
      element("p", "aside", `加入后：${reviewEffect(progress)}。`),
      button("取消", cancel),
      button("加入本基金", join, "primary"),
    ),
    warnings.map((line) => element("p", "caution", line)),
    isIdle && element("p", "", "规则没有变化。"),
    timelineView(timeline),
  );
}

/**
 * @param {Paper} paper
 * @param {HTMLElement | false} action
 */
function paperLine({ kind, file }, action, className = "") {
  return element("li", className, element("span", "badge", kind), element("span", "name", file), action);
}

/**
 * @param {URLSearchParams} query `upload` and `add` name the documents to show the effect of
 * @returns {View}
 */
export function papersView(query) {
  const file = query.get("file") ?? "";
  const [held, offer, past] = [element("ul", "panel papers"), element("div"), element("div")];
  const title = fundTitle(file, "合同与补充协议");
  let latest = 0;
  const showOffer = (/** @type {import("../../../report/page/script/dom.js").Child} */ content) => {
    fill(offer, content);
    past.hidden = Boolean(offer.querySelector(".preview"));
  };
  const showFault = (/** @type {unknown} */ error) =>
    showOffer(element("p", { className: "fault", role: "alert" }, refusalText(error)));
  /** @param {string} now */
  const showFund = (now) => {
    showOffer(false);
    location.replace(address("#papers", { file: now }));
    changed.send();
  };

  /**
   * @param {() => Promise<string[]>} uploaded
   * @param {string[]} files
   */
  const preview = async (uploaded, files) => {
    const turn = (latest += 1);
    showOffer(element("p", "empty", "正在读取…"));
    const addition = { file, uploads: await uploaded(), files };
    /** @type {Preview} */
    const shown = await request("api/papers/preview", addition);
    const join = () => {
      showOffer(element("p", "empty", "正在加入…"));
      request("api/papers/join", { ...addition, sha256: shown.sha256 }).then(showFund, showFault);
    };
    if (turn === latest) showOffer(previewView(shown, join, () => showFund(file)));
  };
  const take = (/** @type {File[]} */ dropped) => {
    const uploaded = () => Promise.all(dropped.map((one) => upload("api/versions", { name: one.name, file: one })));
    if (dropped.length) preview(uploaded, []).catch(showFault);
  };

  /** @param {Papers} papers */
  const draw = ({ sha256, documents, candidates, timeline }) => {
    const remove = (/** @type {string} */ document) =>
      confirm(`把 ${document} 移出本基金？它带来的规则和修改将不再适用，文件本身会留存。`) &&
      request("api/papers/remove", { file, sha256, document }).then(() => showFund(file), showFault);
    const add = (/** @type {string} */ other) => preview(async () => [], [other]).catch(showFault);
    fill(
      held,
      documents.map((paper, index) => paperLine(paper, index > 0 && button("移出", () => remove(paper.file), "link"))),
      candidates.map((paper) =>
        paperLine(
          paper,
          button("尚未加入，查看变化", () => add(paper.file), "link"),
          "candidate",
        ),
      ),
    );
    const review = element("a", { className: "button", href: address("review", { file }) }, "去审核");
    const heading = element("div", "day", element("h2", "", "规则的历次变化"), element("p", "aside"), review);
    fill(past, documents.length > 1 && [heading, ...timelineView(timeline)]);
  };
  const refresh = async () => {
    await Promise.all([title.load(), request(address("api/papers", { file })).then(draw, showFault)]);
  };

  const drop = element(
    "div",
    "drop",
    element("p", "", "把本基金的基金合同或补充协议拖到这里，先看有哪些变化，再决定是否加入"),
    fileButton("选择文件", { multiple: true }, take, "primary"),
  );
  if (query.has("upload") || query.has("add"))
    preview(async () => query.getAll("upload"), query.getAll("add")).catch(showFault);
  return { node: element("div", "", title.node, element("div", "top", held, drop), offer, past), refresh, take };
}
