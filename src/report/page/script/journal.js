// The decisions. None is ever deleted: one that is withdrawn or replaced becomes superseded, so
// journals from the page, a draft and a file can be merged in any order.

import { data, isItem, items } from "./data.js";
import { Signal } from "./dom.js";
import { unquotedFigures } from "./quoted.js";
import { localTime } from "./request.js";

/** @type {Journal} */
const written = { decisions: data.review.decisions, superseded: data.review.superseded };

export let journal = written;
export const journalChanged = new Signal();

/**
 * Each is told of every change that the reviewer makes on this page.
 * @type {((change: Partial<Journal>) => void)[]}
 */
export const journalEdits = [];

/** @param {Decision} decision */
export function identity(decision) {
  return JSON.stringify([decision.subject.key, decision.at, decision.by, decision.state]);
}

/**
 * Of two decisions on one subject, the later stands. Of two records of one decision, that with a second signature does.
 * @param {Partial<Journal>} other
 */
export function mergeJournal({ decisions = [], superseded = [] }) {
  const past = new Map([...journal.superseded, ...superseded].map((decision) => [identity(decision), decision]));
  const inOrder = [...journal.decisions, ...decisions].sort((one, other) => Date.parse(one.at) - Date.parse(other.at));
  /** @type {Map<string, Decision>} */
  const standing = new Map();
  for (const decision of inOrder.filter((decision) => !past.has(identity(decision)))) {
    const earlier = standing.get(decision.subject.key);
    const isSame = earlier && identity(earlier) === identity(decision);
    if (earlier && !isSame) past.set(identity(earlier), earlier);
    standing.set(decision.subject.key, isSame && earlier.checked ? earlier : decision);
  }
  journal = { decisions: [...standing.values()], superseded: [...past.values()] };
  journalChanged.send();
}

/**
 * By default, goes back to the decisions that the page was written with.
 * @param {Journal} other
 */
export function replaceJournal({ decisions, superseded } = written) {
  journal = { decisions, superseded };
  journalChanged.send();
}

/** @param {Partial<Journal>} change */
function edit(change) {
  mergeJournal(change);
  journalEdits.forEach((listener) => listener(change));
}

/**
 * Equal for two journals that hold the same decisions.
 * @param {Journal} of
 */
export function fingerprint(of) {
  return of.decisions
    .map((decision) => identity(decision) + (decision.checked?.at ?? ""))
    .sort()
    .join();
}

/** @param {string | null} key */
function decisionOn(key) {
  return journal.decisions.find((decision) => decision.subject.key === key);
}

/** @param {Item} item */
export function decisionOf(item) {
  const decision = decisionOn(item.subject.key);
  // The item's words are the same, but its proposal has changed, or another decision contradicts this one.
  const setAside =
    item.stale === item.subject.key && written.decisions.find(({ subject }) => subject.key === item.stale);
  return decision && setAside && identity(decision) === identity(setAside) ? undefined : decision;
}

/**
 * What the reviewer put in an item's place, with the fund's facts in the form of a rule.
 * @param {Decision} [decision]
 */
export function rulesOf(decision) {
  return decision?.fund ? [{ fund: decision.fund }] : decision?.rules;
}

/** @param {Item} item */
export function staleDecisionOf(item) {
  return decisionOf(item) ? undefined : decisionOn(item.stale);
}

/**
 * @param {Item} item
 * @returns {State}
 */
export function stateOf(item) {
  return item.review?.state ?? decisionOf(item)?.state ?? (staleDecisionOf(item) ? "stale" : "open");
}

/**
 * A paragraph is an item only while a rule is written on it, and the fund's facts only while they are corrected.
 * @param {Entry} entry
 */
export function isPresent(entry) {
  return (
    !isItem(entry) || !["passage", "fund"].includes(entry.subject.kind) || Boolean(decisionOf(entry) ?? entry.review)
  );
}

/** @param {Item} item */
export function isSettled(item) {
  const { rules = [], note, reason } = decisionOf(item) ?? {};
  const lacksReason = !note && !reason && unquotedFigures(item, rules).length > 0;
  return !["open", "stale", "amended"].includes(stateOf(item)) && !lacksReason;
}

/** @param {Item} item */
export function awaitsCheck(item) {
  return data.second_reviewer && isSettled(item) && !decisionOf(item)?.checked && !item.review?.checked_by;
}

/**
 * Whether the item's `results` still hold: they were worked out when the page was written.
 * @param {Item} item
 */
export function resultsHold(item) {
  const effect = (/** @type {Decision | undefined} */ decision) =>
    decision && decision.state !== "confirmed" ? identity(decision) : "";
  return effect(decisionOf(item)) === effect(written.decisions.find(({ subject }) => subject.key === item.subject.key));
}

/** Decisions that belong to no item of this page. */
export function lapsedDecisions() {
  const placed = new Set(items.map((item) => decisionOf(item) ?? staleDecisionOf(item)));
  return journal.decisions.filter((decision) => !placed.has(decision));
}

/**
 * @param {Item[]} decided
 * @param {Omit<Decision, "subject" | "at">} decision
 */
export function record(decided, decision) {
  const at = localTime(new Date());
  edit({
    decisions: decided.map(({ subject }) => ({ subject, ...decision, at })),
    superseded: decided.flatMap((item) => decisionOf(item) ?? staleDecisionOf(item) ?? []),
  });
}

/** @param {Decision} decision */
export function withdraw(decision) {
  edit({ superseded: [decision] });
}

/**
 * @param {Decision} decision
 * @param {string} by
 */
export function countersign(decision, by) {
  edit({ decisions: [{ ...decision, checked: { by, at: localTime(new Date()) } }] });
}
