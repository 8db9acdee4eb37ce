// The decisions. None is ever deleted: one that is withdrawn or replaced becomes superseded, so
// journals from the page, a draft and a file can be merged in any order.

import { data, isItem, items } from "./data.js";
import { Signal } from "./dom.js";

/** @type {Journal} */
const written = { decisions: data.review.decisions, superseded: data.review.superseded };

export let journal = written;
export const journalChanged = new Signal();

/** @param {Decision} decision */
export function identity(decision) {
  return JSON.stringify([decision.subject.key, decision.at, decision.by, decision.state]);
}

/**
 * Of two decisions on one subject, the later stands.
 * @param {Partial<Journal>} other
 */
export function mergeJournal({ decisions = [], superseded = [] }) {
  const past = new Map([...journal.superseded, ...superseded].map((decision) => [identity(decision), decision]));
  const inOrder = [...journal.decisions, ...decisions].sort((one, other) => Date.parse(one.at) - Date.parse(other.at));
  /** @type {Map<string, Decision>} */
  const standing = new Map();
  for (const decision of inOrder.filter((decision) => !past.has(identity(decision)))) {
    const earlier = standing.get(decision.subject.key);
    if (earlier && identity(earlier) !== identity(decision)) past.set(identity(earlier), earlier);
    standing.set(decision.subject.key, decision);
  }
  journal = { decisions: [...standing.values()], superseded: [...past.values()] };
  journalChanged.send();
}

/** Goes back to the decisions that the page was written with. */
export function resetJournal() {
  journal = written;
  journalChanged.send();
}

/**
 * Equal for two journals that hold the same decisions.
 * @param {Journal} of
 */
export function fingerprint(of) {
  return of.decisions.map(identity).sort().join();
}

/** @param {string | null} key */
function decisionOn(key) {
  return journal.decisions.find((decision) => decision.subject.key === key);
}

/** @param {Item} item */
export function decisionOf(item) {
  return decisionOn(item.subject.key);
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
 * A paragraph is an item only while a rule is written on it.
 * @param {Entry} entry
 */
export function isPresent(entry) {
  return !isItem(entry) || entry.subject.kind !== "passage" || Boolean(decisionOf(entry));
}

/** @param {Item} item */
export function isSettled(item) {
  return !["open", "stale"].includes(stateOf(item));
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
  mergeJournal({
    decisions: decided.map(({ subject }) => ({ subject, ...decision, at })),
    superseded: decided.flatMap((item) => decisionOf(item) ?? staleDecisionOf(item) ?? []),
  });
}

/** @param {Decision} decision */
export function withdraw(decision) {
  mergeJournal({ superseded: [decision] });
}

/**
 * An ISO 8601 time with the reviewer's own offset.
 * @param {Date} now
 */
function localTime(now) {
  const minutes = -now.getTimezoneOffset();
  const offset = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
  return new Date(now.getTime() + minutes * 60_000).toISOString().replace("Z", (minutes < 0 ? "-" : "+") + offset);
}
