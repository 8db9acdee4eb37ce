// Clauses of the same words and meaning across the funds, each decided once.

import { button, element, fill, marked, toast } from "../../../report/page/script/dom.js";
import { localTime, refusalText, request } from "../../../report/page/script/request.js";
import { reviewerName, secondReviewerName } from "../../../report/page/script/reviewer.js";
import { changed, pagedList, reviewLink, searchBox } from "./parts.js";

/** @type {Record<Verb, string>} */
const VERB_LABELS = {
  confirmed: "已确认",
  corrected: "已更正",
  written: "人工录入",
  accepted: "已采纳建议",
  dismissed: "已驳回",
};

/** @param {string} by */
function signedNow(by) {
  return { by, at: localTime(new Date()) };
}

/**
 * The card stays, with its buttons off, until the list is drawn again.
 * @param {HTMLElement} card
 * @param {string} path
 * @param {object} body
 * @param {string} done
 */
async function tell(card, path, body, done) {
  card.inert = true;
  try {
    await request(path, body);
    toast(done);
  } catch (error) {
    card.inert = false;
    toast(`未能保存：${refusalText(error)}`);
  }
  changed.send();
}

/**
 * @param {Wording[]} groups
 * @param {HTMLElement} card
 */
function decidingBar(groups, card) {
  const [{ is_rule, is_scanned, proposals, undecided, members }] = groups;
  const [first, wordings] = [members[0], groups.map(({ wording }) => wording)];
  const confirmLabel = !is_rule ? "确认由人工监督" : groups.length > 1 ? `确认这 ${groups.length} 条` : "确认";
  const note = element("input", { type: "text", placeholder: "备注（驳回时必填）", ariaLabel: "备注" });
  const settle = (/** @type {Verb} */ state) => () => {
    const by = reviewerName();
    if (!by) return;
    if (state === "dismissed" && !note.value.trim()) {
      toast("驳回的事项将不再监督，请先在备注中写明理由。");
      return note.focus();
    }
    const body = { wordings, state, signature: signedNow(by), note: note.value.trim() };
    tell(card, "api/settle", body, `${VERB_LABELS[state]}，适用于 ${undecided} 处。可在“已有先例”中撤销。`);
  };
  const correct = Object.assign(reviewLink(first.file, "对照原文或更正", first.key), { className: "button" });
  if (is_scanned) return element("div", "actions", element("p", "caution", "来自扫描件，须对照图像审核。"), correct);
  return element(
    "div",
    "actions",
    note,
    proposals.length > 0 && button(`采纳建议（${undecided} 处）`, settle("accepted"), "primary"),
    button(`${confirmLabel}（${undecided} 处）`, settle("confirmed"), proposals.length ? "" : "primary"),
    groups.length === 1 && button(is_rule ? "驳回" : "不是规则", settle("dismissed")),
    correct,
  );
}

/**
 * @param {Wording} group
 * @param {Decision} precedent
 * @param {HTMLElement} card
 * @param {boolean} needsCheck
 */
function precedentBar(
  { wording },
  { state, by, at, note, reason, checked, precedent: origin, subject },
  card,
  needsCheck,
) {
  const withdraw = () =>
    confirm("撤销这一先例？沿用它的各基金中，该条款将回到待审核。") &&
    tell(card, "api/withdraw-precedent", { wording, at }, "先例已撤销。");
  const countersign = () => {
    const second = secondReviewerName(by);
    if (second) tell(card, "api/countersign", { precedent: { wording, at }, signature: signedNow(second) }, "已复核。");
  };
  const record = [
    by,
    at.slice(0, 10),
    note,
    reason,
    checked && `复核：${checked.by}`,
    `出自${origin?.fund} ${subject.clause}`,
  ];
  return element(
    "div",
    "actions",
    element("span", `badge state-${state}`, VERB_LABELS[state]),
    element("p", "aside", record.filter(Boolean).join(" · ")),
    needsCheck && !checked && button("复核通过", countersign, "primary"),
    button("撤销先例", withdraw),
  );
}

/** @param {Wording} group */
function meaningLines({ kind, is_rule, reads, remarks, proposals, rewritten, disputed, precedent }) {
  return [
    element("p", "aside kind", kind),
    element("p", is_rule ? "reads" : "", reads),
    ...proposals.map((line) => element("p", "proposed", `建议：${line}`)),
    ...remarks.map((line) => element("p", "aside", line)),
    ...rewritten.map((line) => element("p", "proposed", `改为：${line}`)),
    !precedent && disputed > 0 && element("p", "caution", `已有 ${disputed} 处被单独更正、录入或驳回，请先查看。`),
  ];
}

/**
 * @param {Wording[]} groups the rules of one sentence, or one item alone
 * @param {boolean} needsCheck
 */
function wordingCard(groups, needsCheck) {
  const [group] = groups;
  const { is_rule, unknown, funds, members, precedent } = group;
  const sources = [...new Map(groups.flatMap((one) => one.sources).map((source) => [source.join(), source])).values()];
  const quotes = sources.map(([clause, quote]) =>
    element("blockquote", "", element("cite", "", clause), marked(quote, unknown)),
  );
  // A rule's other sources may be worded otherwise in other funds; those of an open clause are the same in all.
  const [shown, others] = is_rule ? [quotes.slice(0, 1), quotes.slice(1)] : [quotes, []];
  const links = members.map(({ file, name, key, state }) =>
    element("li", "", reviewLink(file, name, key), state && element("span", "aside", `（${state}）`)),
  );
  const card = element("article", "card");
  // The next card takes a decided one's place, where the second click of a double click would sign it unread.
  card.addEventListener("click", (event) => event.detail > 1 && event.stopPropagation(), true);
  return fill(
    card,
    element(
      "div",
      "words",
      shown,
      others.length > 0 &&
        element("details", "", element("summary", "", "调整期等其他出处（以第一只基金为例）"), others),
    ),
    element(
      "div",
      "meaning",
      groups.flatMap(meaningLines),
      element("details", "", element("summary", "", `见于 ${funds} 只基金`), element("ul", "", links)),
    ),
    precedent ? precedentBar(group, precedent, card, needsCheck) : decidingBar(groups, card),
  );
}

/** @returns {View} */
export function wordingsView() {
  let [settled, needsCheck] = [false, false];
  const search = searchBox("搜索条款文字或规则", () => list.load());
  const list = pagedList(
    "api/wordings",
    20,
    () => ({ q: search.value, settled: String(settled), checks: String(needsCheck) }),
    (/** @type {Listing<Wording[]>} */ { rows }) =>
      rows.length
        ? rows.map((groups) => wordingCard(groups, needsCheck))
        : element("p", "empty", settled ? "还没有这样的先例。" : "没有待决定的条款。"),
  );
  const tabs = ["待决定", "已有先例"].map((label, index) =>
    button(label, () => {
      settled = index === 1;
      tabs.forEach((tab, at) => (tab.ariaPressed = String(at === index)));
      list.load();
    }),
  );
  tabs[0].ariaPressed = "true";
  const intro = element("p", "intro");
  const refresh = (/** @type {Totals} */ { undecided, decisions, second_reviewer }) => {
    needsCheck = second_reviewer;
    fill(
      intro,
      element("b", "", `待审核的 ${undecided} 项可归并为 ${decisions} 个决定。`),
      "文字、识别结果、适用条件和调整期都相同的条款列为一项。这里的决定即为先例，适用于尚未决定的各基金和今后加入的文件。",
    );
    return list.load();
  };
  return {
    node: element("div", "", intro, element("div", "tools", element("div", "tabs", tabs), search), list.node),
    refresh,
  };
}
