// An unparsed clause's proposal, and its marks on the rules that it could change.

import { items } from "./data.js";
import { button, element } from "./dom.js";
import { describeRule } from "./fields.js";
import { decisionOf, stateOf } from "./journal.js";
import { choose } from "./selection.js";
import { scrollToWords } from "./text.js";

/** More rules than this that change in one way are folded away. */
const MOST_UNFOLDED = 3;

const entriesById = new Map(items.flatMap((item) => (item.doubt_id ? [[item.doubt_id, item]] : [])));
const proposers = items.filter(({ proposals }) => proposals.some(({ changes }) => changes));

/** @param {Proposal} proposal */
function proposalLine({ reads, sources: [first] }) {
  const clause = first?.ranges.length ? button(first.clause, () => scrollToWords(first.ranges), "link") : first?.clause;
  return element("li", "", element("span", "clause", clause), element("span", "proposed", reads));
}

/**
 * New rules in full; changes to rules by what they change.
 * @param {Item} item
 */
export function proposalView(item) {
  const state = stateOf(item);
  if (!item.proposals.length || !["open", "stale", "accepted"].includes(state)) return undefined;
  /** @type {Map<string, Proposal[]>} */
  const byChange = new Map();
  for (const proposal of item.proposals) {
    const { kind, rule, changes } = proposal;
    const change = changes ? describeRule(kind, rule, changes).join("；") || "内容不变" : "";
    byChange.set(change, [...(byChange.get(change) ?? []), proposal]);
  }
  const groups = [...byChange].map(([change, proposals]) => {
    const list = element("ul", "", proposals.map(proposalLine));
    if (!change) return list;
    const summary = element("summary", "", `修改现有的 ${proposals.length} 条规则，`, element("b", "", change));
    return element("details", { open: proposals.length <= MOST_UNFOLDED }, summary, list);
  });
  const title = state === "accepted" ? "已采纳的规则" : "建议：如果没读懂的词语不改变含义，则应为";
  return element("div", "proposal", element("p", "aside", title), groups);
}

/** @param {Doubt} doubt */
function isOpenDoubt({ unparsed }) {
  const entry = entriesById.get(unparsed);
  return !entry || Boolean(entry.review) || !decisionOf(entry);
}

/**
 * Whether a doubt about one part of the rule has been decided, so that what the page was written with is out of date.
 * @param {Item} item
 * @param {string} part
 */
export function isDoubtDecided(item, part) {
  return item.doubts.some((doubt) => doubt.part === part && !isOpenDoubt(doubt));
}

/**
 * What an entry's decision changes in a rule; nothing where it leaves it alone.
 * @param {Item} entry
 * @param {Item} item
 */
function amendment(entry, { subject }) {
  const proposal = entry.proposals.find(({ id, changes }) => changes && id === subject.id);
  const decision = decisionOf(entry);
  if (!proposal?.changes || !decision) return "";
  const written = decision.rules?.map((tagged) => tagged[proposal.kind]).find((rule) => rule?.id === proposal.id);
  const rule = decision.state === "accepted" ? proposal.rule : written;
  return rule ? describeRule(proposal.kind, rule, proposal.changes).join("；") : "";
}

/**
 * A line for each clause that could change the rule, or has.
 * @param {Item} item
 * @returns {{text: string, isOpen: boolean, entry?: Item}[]}
 */
export function doubtLines(item) {
  const marks = item.doubts.flatMap((doubt) => {
    const entry = entriesById.get(doubt.unparsed);
    if (!entry || isOpenDoubt(doubt)) return { text: doubt.message, isOpen: true, entry };
    const effect = stateOf(entry) === "confirmed" ? "另有约定，由人工监督" : "经审核不改变本条";
    return amendment(entry, item) ? [] : { text: `条款 ${entry.subject.clause} ${effect}`, isOpen: false, entry };
  });
  const changes = (item.rule ? proposers : []).flatMap((entry) => {
    const change = amendment(entry, item);
    return change ? { text: `已按条款 ${entry.subject.clause} 调整，${change}`, isOpen: false, entry } : [];
  });
  return [...marks, ...changes];
}

/** @param {Item} item */
export function doubtViews(item) {
  return doubtLines(item).map(({ text, isOpen, entry }) =>
    element("p", isOpen ? "doubt" : "doubt decided", text, entry && button("查看", () => choose(entry), "link")),
  );
}
