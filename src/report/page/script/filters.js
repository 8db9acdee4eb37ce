// Which entries are listed: by tab, by state and by search.

import { data, entries, isItem } from "./data.js";
import { Signal, button, byId, element, fill, inputById } from "./dom.js";
import { awaitsCheck, decisionOf, isPresent, isSettled, resultsHold } from "./journal.js";

export const FIGURES_TAB = "数字去向";
const ALL_TAB = "全部";

/** @param {Entry} entry */
export function needsPerson(entry) {
  return !isItem(entry) || isOpenClause(entry) || wasStale(entry) || entry.assumed.length + entry.doubts.length > 0;
}

/** @param {Item} item */
export function isOpenClause({ subject }) {
  return ["unparsed", "manual"].includes(subject.kind);
}

/** @param {Item} item */
export function wasStale(item) {
  return item.stale !== null || item.review?.state === "stale";
}

/** @param {string[]} kinds */
function ofKind(...kinds) {
  return (/** @type {Entry} */ entry) => isItem(entry) && kinds.includes(entry.subject.kind);
}

/** @type {Record<string, (entry: Entry) => boolean>} */
const TABS = {
  [ALL_TAB]: () => true,
  需人工处理: needsPerson,
  限制: ofKind("limit", "threshold"),
  禁止: ofKind("prohibition"),
  费用: ofKind("fee"),
  时点: ofKind("cutoff", "office_hours", "deadline"),
  保存: ofKind("retention"),
  估值: ofKind("term"),
  [FIGURES_TAB]: () => false,
};

let tab = ALL_TAB;
export const filtersChanged = new Signal();

/** @param {string} text */
function searchable(text) {
  return text.normalize("NFKC").replace(/\s/g, "").toLowerCase();
}

/**
 * Whether every word of the search is somewhere in the texts.
 * @param {(string | undefined)[]} texts
 */
export function matchesSearch(texts) {
  const haystack = searchable(texts.join("|"));
  return inputById("search")
    .value.split(/\s+/)
    .every((word) => haystack.includes(searchable(word)));
}

/** @param {Entry} entry */
function textsOf(entry) {
  const cited = entry.sources.flatMap(({ clause, quote }) => [clause, quote]);
  if (!isItem(entry)) return [entry.message, ...cited];
  const decision = decisionOf(entry) ?? entry.review;
  return [entry.subject.id, entry.subject.reads, decision?.by, decision?.note, ...entry.assumed, ...cited];
}

/** @param {Entry} entry */
function matchesState(entry) {
  const wanted = inputById("state").value;
  if (!wanted || !isItem(entry)) return !wanted;
  if (wanted === "unchecked") return awaitsCheck(entry);
  if (wanted === "precedent") return Boolean(decisionOf(entry)?.precedent);
  if (wanted === "open" || wanted === "settled") return isSettled(entry) === (wanted === "settled");
  return resultsHold(entry) && entry.results.some(({ outcome }) => outcome?.status === wanted);
}

/** @param {Entry} entry */
export function isListed(entry) {
  return isPresent(entry) && TABS[tab](entry) && matchesState(entry) && matchesSearch(textsOf(entry));
}

export function currentTab() {
  return tab;
}

/** @param {string} name */
function openTab(name) {
  tab = name;
  for (const node of byId("tabs").querySelectorAll("button")) node.ariaPressed = String(node.name === name);
  filtersChanged.send();
}

export function clearFilters() {
  inputById("search").value = inputById("state").value = "";
  openTab(ALL_TAB);
}

export function startFilters() {
  const tabs = Object.entries(TABS).map(([name, holds]) => {
    const count = name === FIGURES_TAB ? data.figures.length : entries.filter(isPresent).filter(holds).length;
    const node = Object.assign(
      button(name, () => openTab(name)),
      { name },
    );
    node.append(element("small", "", String(count)));
    return count > 0 && node;
  });
  fill(byId("tabs"), tabs);
  inputById("search").oninput = inputById("state").onchange = () => filtersChanged.send();
  openTab(ALL_TAB);
}
