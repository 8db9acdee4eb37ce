// The card of a rule, an open clause, a notice or a lapsed decision.

import { acceptItem, amendNote, checkItem, confirmItem, dismissItem, editItem, undoItem } from "./actions.js";
import { outcomeView } from "./charts.js";
import { data, labelOf } from "./data.js";
import { decisionView, pastDecision } from "./decisions.js";
import { documentLabel } from "./documents.js";
import { button, element, marked } from "./dom.js";
import { doubtViews, isDoubtDecided, proposalView } from "./doubts.js";
import { awaitsCheck, decisionOf, resultsHold, rulesOf, staleDecisionOf, stateOf, withdraw } from "./journal.js";
import { nearView, precedentView, sharedRemark } from "./precedents.js";
import { stripView } from "./strips.js";
import { scrollToWords } from "./text.js";

/** @param {State} state */
function stateBadge(state) {
  return element("span", `badge state-${state}`, state === "open" ? "待审核" : labelOf("state", state));
}

/**
 * @param {string | undefined} clause
 * @param {string} remark
 * @param {import("./dom.js").Child[]} badges
 */
function cardHead(clause, remark, ...badges) {
  return element("header", "", clause && element("span", "clause", clause), element("span", "remark", remark), badges);
}

/**
 * @param {string} label
 * @param {TextRange[]} ranges
 */
function placeLink(label, ranges) {
  return ranges.length ? button(label, () => scrollToWords(ranges), "link") : element("span", "", label);
}

/**
 * @param {Citation[]} sources
 * @param {string[]} unknown words to mark
 */
function citations(sources, unknown = []) {
  return sources.map(({ document, clause, place, quote, applied, ranges, strip }) => {
    const label = [document, clause, place].filter(Boolean).join(" · ");
    return element(
      "blockquote",
      "",
      element("cite", "", placeLink(label, ranges)),
      element("span", "", marked(applied ? applied.words : quote, unknown)),
      stripView(strip),
      applied &&
        element(
          "span",
          "applied",
          element("cite", "", "据此，", placeLink(applied.to, applied.ranges), " 读作"),
          marked(quote, unknown),
        ),
    );
  });
}

/**
 * Each part of the rule, beside the agreement's words for it.
 * @param {Item} item
 */
function factsTable(item) {
  const { sources } = item;
  const facts = item.facts.filter(({ label }) => label !== "调整期" || !isDoubtDecided(item, "cure"));
  const rows = facts.map(({ label, value, role }) => {
    const marks = sources[0]?.marks.filter((mark) => mark.role === role) ?? [];
    const words = marks.map((mark) => element("span", `role-${role}`, mark.words));
    const reading = element("td", { colSpan: words.length ? 1 : 2 }, value);
    return element("tr", "", element("th", "", label), reading, words.length > 0 && element("td", "original", words));
  });
  const titles = ["", "识别结果", sources[0]?.marks.length ? "原文用语" : ""].map((title) => element("th", "", title));
  return rows.length > 0 && element("table", "facts", element("tr", "", titles), rows);
}

/** @param {Item} item */
function outcomes(item) {
  if (resultsHold(item)) return item.results.flatMap(({ outcome }) => (outcome ? outcomeView(outcome) : []));
  return data.judged && element("p", "aside", "规则已改动，保存并重新生成本页后可见监督结果。");
}

/**
 * Each button names its key, through which the keyboard finds it.
 * @param {Item} item
 */
function actionBar(item) {
  const decision = decisionOf(item);
  const earlier = staleDecisionOf(item)?.rules;
  const note = element("input", {
    type: "text",
    className: "note",
    placeholder: "备注（驳回时必填）",
    ariaLabel: "备注",
  });
  note.value = decision?.note ?? "";
  note.onkeydown = (event) => {
    if (event.key === "Enter" && !event.isComposing) amendNote(item, note);
  };
  /** @type {(key: string, label: string, act: () => void, className?: string) => HTMLElement} */
  const action = (key, label, act, className) =>
    Object.assign(button(label, act, className), { ariaKeyShortcuts: key, title: `快捷键 ${key.toUpperCase()}` });
  const [yes, edit, no] = item.rule ? ["确认", "更正", "驳回"] : ["确认由人工监督", "录入规则", "不是规则"];
  const mayDecide = (/** @type {Verb} */ verb) =>
    !["passage", "fund"].includes(item.subject.kind) && decision?.state !== verb;
  // The note of a confirmation or a dismissal would be untrue of a correction.
  const draftNote = () => (note.value === decision?.note && !rulesOf(decision) ? "" : note.value);
  const hasProposal = item.proposals.length > 0;
  return element(
    "div",
    "actions",
    note,
    decision && button("更新备注", () => amendNote(item, note)),
    decision && awaitsCheck(item) && action("v", "复核通过", () => checkItem(item), "primary"),
    hasProposal &&
      mayDecide("accepted") &&
      action("a", "采纳建议", () => acceptItem(item, note), decision ? "" : "primary"),
    mayDecide("confirmed") && action("c", yes, () => confirmItem(item, note), decision || hasProposal ? "" : "primary"),
    action("e", rulesOf(decision) ? "修改" : hasProposal ? "修改建议" : edit, () => editItem(item, draftNote())),
    earlier && button("从原规则改起", () => editItem(item, note.value, earlier)),
    mayDecide("dismissed") && action("x", no, () => dismissItem(item, note)),
    decision && action("u", "撤销", () => undoItem(item)),
  );
}

/**
 * Its clause, after its document where that is not the main one.
 * @param {Item} item
 */
function clauseOf({ subject, sources: [first] }) {
  const isElsewhere = first?.document && first.document !== data.review.document.file;
  return isElsewhere ? `${documentLabel(first.document)} · ${subject.clause}` : subject.clause;
}

/** @param {Item} item */
export function itemContent(item) {
  const { subject, rule, sources, assumed, cure } = item;
  const stale = staleDecisionOf(item);
  const isReplaced = rule && !item.review && ["corrected", "dismissed"].includes(stateOf(item));
  const remark = (!isReplaced && !isDoubtDecided(item, "cure") && cure) || labelOf("kind", subject.kind);
  const marks = sources.flatMap(({ marks }) => marks).filter(({ role }) => role === "unknown");
  const unknown = [...item.unknown, ...marks.map(({ words }) => words)];
  const why = subject.kind === "unparsed" ? !decisionOf(item) && item.problem : subject.reads;
  const scanned = sources.some((source) => source.scanned) && element("span", "badge severity-warning", "扫描识别");
  const second = awaitsCheck(item) && element("span", "badge state-stale", "待复核");
  return [
    cardHead(clauseOf(item), remark, scanned, sharedRemark(item), stateBadge(stateOf(item)), second),
    rule
      ? element("p", isReplaced ? "reads replaced" : "reads", subject.reads)
      : element("p", "reads quoted", marked(subject.quote, unknown)),
    !rule && element("div", "details", stripView(sources[0]?.strip)),
    !rule && why && element("p", "aside", why),
    stale && item.contradicted && element("p", "doubt", "本条的决定与另一项决定对同一规则的改动相互矛盾，未能生效。"),
    ...item.history.map((line) => element("p", "since", line)),
    proposalView(item),
    ...doubtViews(item),
    ...assumed.map((reading) => element("p", "assumed", reading)),
    nearView(item),
    decisionView(item),
    precedentView(item),
    element("div", "", outcomes(item)),
    element(
      "div",
      "details",
      stale && pastDecision(stale, subject),
      !isReplaced && factsTable(item),
      citations(rule ? sources : sources.slice(1), unknown),
      !data.locked && actionBar(item),
    ),
  ];
}

/** @param {Notice} notice */
export function noticeContent({ severity, label, message, sources }) {
  return [
    cardHead(sources[0]?.clause, "", element("span", `badge severity-${severity}`, label)),
    element("p", "", message),
    element("div", "details", citations(sources)),
  ];
}

/** @param {Decision} decision */
export function lapsedCard(decision) {
  return element(
    "article",
    "card",
    cardHead(decision.subject.clause, "本页已无对应事项", element("span", "badge state-stale", "已失效")),
    pastDecision(decision),
    element(
      "div",
      "actions",
      button("已知悉，归入历史记录", () => withdraw(decision)),
    ),
  );
}
