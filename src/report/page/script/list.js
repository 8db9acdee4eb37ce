// The list of cards: what needs a person first, then the rules by kind.

import { confirmAll, itemChecked, itemDone } from "./actions.js";
import { itemContent, lapsedCard, noticeContent } from "./card.js";
import { timeline } from "./charts.js";
import { data, entries, isItem, items } from "./data.js";
import { byId, element, fill, toast } from "./dom.js";
import { doubtLines } from "./doubts.js";
import {
  FIGURES_TAB,
  clearFilters,
  currentTab,
  filtersChanged,
  isListed,
  isOpenClause,
  needsPerson,
  wasStale,
} from "./filters.js";
import { awaitsCheck, decisionOf, identity, isPresent, isSettled, journalChanged } from "./journal.js";
import { lapsedDecisions, staleDecisionOf } from "./journal.js";
import { precedentTime } from "./precedents.js";
import { choose, selection, selectionChanged } from "./selection.js";

/** @typedef {{title: string, hint?: string, kind?: string, holds: (entry: Entry) => boolean}} Group */

/** @param {(item: Item) => boolean} test */
function itemsWhere(test) {
  return (/** @type {Entry} */ entry) => isItem(entry) && test(entry);
}

const isUnreviewed = itemsWhere((item) => isPresent(item) && !isSettled(item));

/**
 * An entry goes in the first group that holds it.
 * @type {Group[]}
 */
const GROUPS = [
  { title: "条款已变更，需重新审核", hint: "原决定不再生效，现按新的识别结果执行。", holds: itemsWhere(wasStale) },
  {
    title: "未能识别的条款",
    hint: "这些条款像是规则，但系统没有读懂，目前无人监督。",
    holds: itemsWhere(({ subject }) => subject.kind === "unparsed"),
  },
  { title: "文本检查发现的问题", holds: (entry) => !isItem(entry) },
  { title: "需人工监督的条款", hint: "无法凭持仓数据判断。", holds: itemsWhere(isOpenClause) },
  {
    title: "存疑的规则",
    hint: "未能识别的条款可能改变它们，请先处理那些条款。",
    holds: itemsWhere(({ doubts }) => doubts.length > 0),
  },
  { title: "采用默认口径的规则", hint: "协议没有写明，请核对系统选用的口径。", holds: needsPerson },
  ...data.vocabulary.kind.map(({ name, label }) => ({
    title: label,
    kind: name,
    holds: itemsWhere(({ subject }) => subject.kind === name),
  })),
];

const sections = GROUPS.map((group) => ({
  ...group,
  members: entries.filter((entry) => GROUPS.find(({ holds }) => holds(entry)) === group),
  node: element("section", group.kind ? "" : "attention"),
  count: element("small"),
}));
const inListOrder = sections.flatMap(({ members }) => members);
const timelineSlot = element("div");

/** Each card, and what it last showed. */
const cards = new Map(entries.map((entry) => [entry, { node: element("article", "card"), drawn: "" }]));

/** @param {Entry} entry */
export function cardOf(entry) {
  return /** @type {HTMLElement} */ (cards.get(entry)?.node);
}

/**
 * All that can change on a card.
 * @param {Item} item
 */
function changeable(item) {
  const decision = decisionOf(item) ?? staleDecisionOf(item);
  return [
    decision && identity(decision),
    decision?.checked,
    precedentTime(item),
    doubtLines(item).map(({ text }) => text),
  ];
}

/** Leaves alone the cards whose decision has not changed, so that a half-typed note survives. */
function drawCards() {
  for (const [entry, card] of cards) {
    if (!isPresent(entry)) continue;
    const shown = JSON.stringify(isItem(entry) && changeable(entry));
    if (shown === card.drawn) continue;
    card.drawn = shown;
    fill(card.node, isItem(entry) ? itemContent(entry) : noticeContent(entry));
    card.node.classList.toggle("settled", isItem(entry) && isSettled(entry));
  }
  const lapsed = lapsedDecisions().map(lapsedCard);
  fill(byId("lapsed"), lapsed.length > 0 && element("h2", "", "已失效的决定"), lapsed);
  fill(timelineSlot, timeline());
}

/** Those that may be confirmed unread. A scan's figures must each be held against their picture. */
function plainUnreviewed() {
  const isPlain = (/** @type {Item} */ item) => !item.near && !item.sources.some(({ scanned }) => scanned);
  return items.filter((item) => !needsPerson(item) && isPlain(item) && !isSettled(item) && isListed(item));
}

function applyFilters() {
  for (const { members, node, count } of sections) {
    members.forEach((entry) => (cardOf(entry).hidden = !isListed(entry)));
    const listed = members.filter((entry) => !cardOf(entry).hidden).length;
    node.hidden = listed === 0;
    fill(count, String(listed));
  }
  byId("cards").hidden = currentTab() === FIGURES_TAB;
  byId("nothing").hidden = sections.some(({ node }) => !node.hidden);
  byId("confirm-all").hidden = data.locked || !plainUnreviewed().length;
}

function showProgress() {
  const present = items.filter(isPresent);
  const settled = present.filter(isSettled).length;
  const lapsed = lapsedDecisions().length;
  const counts = {
    沿用先例: present.filter((item) => decisionOf(item)?.precedent).length,
    待复核: present.filter(awaitsCheck).length,
    失效: lapsed,
  };
  const more = Object.entries(counts).map(([label, count]) => (count ? `，${label} ${count}` : ""));
  fill(byId("progress-text"), `已审核 ${settled} / ${present.length}${more.join("")}`);
  Object.assign(byId("progress"), { max: present.length || 1, value: settled });
}

function showSelection() {
  const { entry } = selection;
  for (const [other, { node }] of cards) node.classList.toggle("selected", other === entry);
  if (!entry) return;
  if (!isListed(entry)) clearFilters();
  cardOf(entry).focus({ preventScroll: true });
  cardOf(entry).scrollIntoView({ block: "nearest" });
}

/**
 * Chooses the nearest listed entry that passes the test, going round at the end.
 * @param {1 | -1} direction
 * @param {(entry: Entry) => boolean} test
 */
export function chooseNext(direction, test = () => true) {
  const order = direction > 0 ? inListOrder : inListOrder.toReversed();
  const after = order.findIndex((entry) => entry === selection.entry) + 1;
  const next = [...order.slice(after), ...order.slice(0, after)].find((entry) => isListed(entry) && test(entry));
  if (next) choose(next);
  return next;
}

/**
 * Opens the page on the item that a link names, or else where the work is.
 * @param {string} key
 */
export function chooseFirst(key) {
  const isNamed = itemsWhere(({ subject }) => subject.key === key);
  [isNamed, isUnreviewed, itemsWhere(awaitsCheck), () => true].some((test) => chooseNext(1, test));
  if (lapsedDecisions().length) byId("list").scrollTop = 0;
}

export function chooseNextUnreviewed() {
  if (chooseNext(1, isUnreviewed)) return;
  if (items.some(isUnreviewed)) return toast("当前列出的事项均已审核。");
  if (items.some(awaitsCheck)) return toast("全部事项已审核，尚待另一人复核。");
  toast(data.hosting ? "全部事项已审核。" : "全部事项已审核，请保存审核文件。");
}

export function startList() {
  for (const [entry, { node }] of cards) {
    node.tabIndex = 0;
    node.dataset.id = isItem(entry) ? (entry.subject.id ?? entry.subject.kind) : "notice";
    node.onclick = ({ target }) => {
      const isAction = target instanceof HTMLButtonElement;
      if (!isAction && entry !== selection.entry) choose(entry);
    };
    node.onkeydown = ({ key, target }) => {
      if (key === "Enter" && target === node) choose(entry);
    };
  }
  for (const { title, hint, kind, members, node, count } of sections) {
    const heading = element("h2", "", title, count, hint && element("span", "aside", hint));
    byId("sections").append(fill(node, heading, kind === "cutoff" && timelineSlot, members.map(cardOf)));
  }
  byId("confirm-all").onclick = () => confirmAll(plainUnreviewed());
  for (const refresh of [drawCards, applyFilters, showProgress]) {
    journalChanged.listen(refresh);
    refresh();
  }
  filtersChanged.listen(() => {
    applyFilters();
    byId("list").scrollTop = 0;
  });
  selectionChanged.listen(showSelection);
  itemChecked.listen(() => chooseNext(1, itemsWhere(awaitsCheck)) ?? toast("当前列出的事项均已复核。"));
  itemDone.listen(chooseNextUnreviewed);
}
