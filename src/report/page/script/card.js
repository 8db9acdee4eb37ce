// The card of a rule, an open clause, a notice or a lapsed decision.

import { amendNote, confirmItem, dismissItem, editItem, undoItem } from "./actions.js";
import { outcomeView } from "./charts.js";
import { data, labelOf } from "./data.js";
import { button, element } from "./dom.js";
import { describeRule } from "./fields.js";
import { decisionOf, resultsHold, staleDecisionOf, stateOf, withdraw } from "./journal.js";
import { scrollToWords } from "./text.js";

/** @param {State} state */
function stateBadge(state) {
  return element("span", `badge state-${state}`, state === "open" ? "待审核" : labelOf("state", state));
}

/**
 * @param {string | undefined} clause
 * @param {string} remark
 * @param {HTMLElement} badge
 */
function cardHead(clause, remark, badge) {
  return element("header", "", clause && element("span", "clause", clause), element("span", "remark", remark), badge);
}

/** @param {Citation[]} sources */
function citations(sources) {
  return sources.map(({ clause, place, quote, ranges }) => {
    const label = [clause, place].filter(Boolean).join(" · ");
    const link = ranges.length ? button(label, () => scrollToWords(ranges), "link") : element("span", "", label);
    return element("blockquote", "", element("cite", "", link), element("span", "", quote));
  });
}

/**
 * Each part of the rule, beside the agreement's words for it.
 * @param {Item} item
 */
function factsTable({ facts, sources }) {
  const rows = facts.map(({ label, value, role }) => {
    const marks = sources[0]?.marks.filter((mark) => mark.role === role) ?? [];
    const words = marks.map((mark) => element("span", `role-${role}`, mark.words));
    const reading = element("td", { colSpan: words.length ? 1 : 2 }, value);
    return element("tr", "", element("th", "", label), reading, words.length > 0 && element("td", "original", words));
  });
  const titles = ["", "识别结果", sources[0]?.marks.length ? "原文用语" : ""].map((title) => element("th", "", title));
  return rows.length > 0 && element("table", "facts", element("tr", "", titles), rows);
}

/**
 * @param {TaggedRule[]} rules
 * @param {Item} [item] the item that they correct
 */
function rulesInWords(rules, item) {
  return rules.flatMap(Object.entries).map(([kind, rule], index) => {
    const original = (index === 0 && kind === item?.subject.kind && item.rule) || undefined;
    const lines = describeRule(kind, rule, original).join("；");
    return original ? lines : `【${labelOf("kind", kind)}】${lines}`;
  });
}

/** @param {{by: string, at?: string, date?: string, note?: string}} decision */
function signature({ by, at, date, note }) {
  const when = at?.slice(0, 16).replace("T", " ") ?? date;
  return element("p", "signature", [by, when, note].filter(Boolean).join(" · "));
}

/** @param {Item} item */
function decisionView(item) {
  if (item.review) {
    return element(
      "div",
      "decision",
      item.review.was && element("p", "", `原为：${item.review.was}`),
      signature(item.review),
    );
  }
  const decision = decisionOf(item);
  if (!decision) return undefined;
  const rules = decision.rules ?? [];
  const readings = rules.length && resultsHold(item) ? item.results.map(({ reads }) => reads) : [];
  // The fields say more than a reading does, such as the cure period.
  const fields = rulesInWords(rules, item).map((line) => element("p", readings.length ? "aside" : "reads", line));
  return element(
    "div",
    "decision",
    readings.map((line) => element("p", "reads", line)),
    fields,
    signature(decision),
  );
}

/**
 * A decision that no longer applies, with what it was about.
 * @param {Decision} decision
 * @param {Subject} [now] what its subject has become
 */
function pastDecision(decision, now) {
  const { subject, state, rules = [] } = decision;
  return element(
    "div",
    "past",
    element("p", "", `原决定（${labelOf("state", state)}）已不生效。当时的条款：`),
    element("blockquote", "", element("cite", "", subject.clause), subject.quote),
    subject.quote === now?.quote && element("p", "", "本条文字未变，变动的是其他出处或识别结果。"),
    subject.id && element("p", "", `当时的识别结果：${subject.reads}`),
    rulesInWords(rules).map((line) => element("p", "", `当时填写的规则：${line}`)),
    signature(decision),
  );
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
  const mayDecide = (/** @type {Verb} */ verb) => item.subject.kind !== "passage" && decision?.state !== verb;
  return element(
    "div",
    "actions",
    note,
    decision && button("更新备注", () => amendNote(item, note)),
    mayDecide("confirmed") && action("c", yes, () => confirmItem(item, note), decision ? "" : "primary"),
    action("e", decision?.rules ? "修改" : edit, () => editItem(item, note.value)),
    earlier && button("从原规则改起", () => editItem(item, note.value, earlier)),
    mayDecide("dismissed") && action("x", no, () => dismissItem(item, note)),
    decision && action("u", "撤销", () => undoItem(item)),
  );
}

/** @param {Item} item */
export function itemContent(item) {
  const { subject, rule, sources, assumed, cure } = item;
  const stale = staleDecisionOf(item);
  const isReplaced = rule && !item.review && ["corrected", "dismissed"].includes(stateOf(item));
  return [
    cardHead(subject.clause, (!isReplaced && cure) || labelOf("kind", subject.kind), stateBadge(stateOf(item))),
    element("p", isReplaced ? "reads replaced" : `reads${rule ? "" : " quoted"}`, rule ? subject.reads : subject.quote),
    !rule && subject.reads && element("p", "aside", subject.reads),
    ...assumed.map((reading) => element("p", "assumed", reading)),
    decisionView(item),
    element("div", "", outcomes(item)),
    element(
      "div",
      "details",
      stale && pastDecision(stale, subject),
      !isReplaced && factsTable(item),
      citations(rule ? sources : sources.slice(1)),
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
