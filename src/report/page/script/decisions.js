// A decision in words.

import { labelOf } from "./data.js";
import { element } from "./dom.js";
import { describeRule } from "./fields.js";
import { decisionOf, resultsHold, rulesOf } from "./journal.js";
import { unquotedFigures } from "./quoted.js";

/**
 * @param {TaggedRule[]} rules
 * @param {Item} [item] the item that they correct
 */
function rulesInWords(rules, item) {
  return rules.flatMap(Object.entries).map(([kind, rule], index) => {
    const changed = item?.proposals.find((proposal) => proposal.kind === kind && proposal.id === rule.id)?.changes;
    const original = changed || (index === 0 && kind === item?.subject.kind && item.rule) || undefined;
    const lines = describeRule(kind, rule, original).join("；");
    return original ? lines : `【${labelOf("kind", kind)}】${lines}`;
  });
}

/** @param {Partial<Omit<Decision, "state" | "precedent">> & {date?: string, checked_by?: string}} decision */
function signature({ by, at, date, note, reason, checked, checked_by }) {
  const second = checked?.by ?? checked_by;
  const when = at?.slice(0, 16).replace("T", " ") ?? date;
  return element("p", "signature", [by, when, note, reason, second && `复核：${second}`].filter(Boolean).join(" · "));
}

/** @param {Item} item */
export function decisionView(item) {
  if (item.review) {
    return element(
      "div",
      "decision",
      item.review.was && element("p", "", `原为：${item.review.was}`),
      item.review.precedent && element("p", "signature", `先例出自：${item.review.precedent}`),
      signature(item.review),
    );
  }
  const decision = decisionOf(item);
  if (!decision) return undefined;
  // An accepted proposal is on the card already.
  const rules = decision.state === "accepted" ? [] : (rulesOf(decision) ?? []);
  const unquoted = unquotedFigures(item, decision.rules ?? []);
  const reason = decision.reason || decision.note || "尚未写明，请点“修改”补上";
  const origin = decision.precedent;
  const readings = rules.length && resultsHold(item) ? item.results.map(({ reads }) => reads) : [];
  // The fields say more than a reading does, such as the cure period.
  const fields = rulesInWords(rules, item).map((line) => element("p", readings.length ? "aside" : "reads", line));
  return element(
    "div",
    "decision",
    readings.map((line) => element("p", "reads", line)),
    fields,
    unquoted.length > 0 && element("p", "unquoted", `${unquoted.join("、")} 不见于原文。理由：${reason}`),
    origin && element("p", "signature", `先例出自：${origin.fund} ${origin.clause}（${origin.file}）`),
    signature({ ...decision, reason: "" }),
  );
}

/**
 * A decision that no longer applies, with what it was about.
 * @param {Decision} decision
 * @param {Subject} [now] what its subject has become
 */
export function pastDecision(decision, now) {
  const { subject, state, rules = [] } = decision;
  return element(
    "div",
    "past",
    element("p", "", `原决定（${labelOf("state", state)}）已不生效。当时的条款：`),
    element("blockquote", "", element("cite", "", subject.clause), subject.quote),
    subject.quote === now?.quote && element("p", "", "本条文字未变，变动的是其他出处、识别结果或建议。"),
    subject.id && element("p", "", `当时的识别结果：${subject.reads}`),
    rulesInWords(rules).map((line) => element("p", "", `当时填写的规则：${line}`)),
    signature(decision),
  );
}
