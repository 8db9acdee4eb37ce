// The agreement's text and outline, with the words of each rule marked.

import { editItem } from "./actions.js";
import { data, entries, isItem, passages } from "./data.js";
import { documentChanged, documentOf, isInShownDocument, showDocument } from "./documents.js";
import { button, byId, element, fill, toast } from "./dom.js";
import { decisionOf, fingerprint, isPresent, isSettled, journal, journalChanged } from "./journal.js";
import { choose, selection, selectionChanged } from "./selection.js";

/**
 * A stretch of a paragraph that belongs to something. Of those under a click, the highest rank wins.
 * @typedef {{start: number, end: number, rank: number, entry?: Entry, role?: Role, figure?: Figure, isOld?: boolean}} Stretch
 */

const RANKS = { old: -1, laterSource: 0, firstSource: 1, mark: 2, figure: 3 };

/** @type {Stretch[][]} */
const stretches = data.paragraphs.map(() => []);
/** @type {unknown[]} */
let painted = [];
export const paragraphNodes = data.paragraphs.map(() => element("p"));

/**
 * @param {TextRange[]} ranges
 * @param {Omit<Stretch, "start" | "end">} owner
 */
function claim(ranges, owner) {
  for (const [paragraph, start, end] of ranges) stretches[paragraph].push({ start, end, ...owner });
}

function claimAll() {
  for (const entry of entries) {
    entry.sources.forEach(({ ranges, applied, marks }, index) => {
      claim([...ranges, ...(applied?.ranges ?? [])], { entry, rank: index ? RANKS.laterSource : RANKS.firstSource });
      marks.forEach(({ role, ranges }) => claim(ranges, { entry, role, rank: RANKS.mark }));
    });
  }
  for (const figure of data.figures.filter(({ inline }) => inline)) {
    claim(figure.ranges, { figure, entry: data.items[figure.item ?? -1], rank: RANKS.figure });
  }
  for (const { old } of data.rewrites) claim(old, { isOld: true, rank: RANKS.old });
}

/** @param {Stretch[]} covering */
function classesOf(covering) {
  const cited = covering.filter(({ figure, isOld }) => !figure && !isOld);
  const chosen = cited.filter(({ entry }) => entry === selection.entry);
  const tints = cited.map(({ entry }) => {
    if (!entry || !isItem(entry)) return "cited-notice";
    if (isSettled(entry)) return "cited-settled";
    return entry.rule ? "cited-rule" : `cited-${entry.subject.kind}`;
  });
  // Words that were not understood stay marked, whichever rule is chosen.
  const isUnknown = cited.some(({ role, entry }) => role === "unknown" && entry && isItem(entry) && !isSettled(entry));
  const role = isUnknown ? "unknown" : chosen.findLast(({ role }) => role)?.role;
  return [...new Set(tints), chosen.length ? "chosen" : "", role ? `role-${role}` : ""].join(" ").trim();
}

/**
 * Clicking again on words that several rules share goes to the next of them.
 * @param {Stretch[]} covering
 */
function chooseAmong(covering) {
  const ranked = covering.toSorted((one, other) => other.rank - one.rank);
  const owners = [...new Set(ranked.flatMap(({ entry }) => entry ?? []))];
  if (!owners.length) return toast(ranked[0].figure?.label ?? "这些文字已由补充协议修改或删除。");
  const isExact = ranked[0].rank >= RANKS.mark && owners[0] !== selection.entry;
  const next = isExact ? 0 : owners.findIndex((owner) => owner === selection.entry) + 1;
  choose(owners[next % owners.length], true);
}

/**
 * @param {string} words
 * @param {Stretch[]} covering
 * @param {number} end
 */
function segment(words, covering, end) {
  if (!covering.length) return words;
  const node = element("span", classesOf(covering), words);
  if (covering.some(({ isOld }) => isOld)) node.classList.add("rewritten");
  node.onclick = () => getSelection()?.isCollapsed && chooseAmong(covering);
  const { figure, end: figureEnd } = covering.find(({ figure }) => figure) ?? {};
  if (figure) {
    node.classList.add("figure", `fate-${figure.fate}`);
    node.title = figure.label;
    if (figure.fate === "other" && end === figureEnd) node.dataset.fate = figure.label;
  }
  return node;
}

/** @param {number} index */
function presentStretches(index) {
  return stretches[index].filter(({ entry }) => !entry || isPresent(entry));
}

/** @param {number} index */
function paint(index) {
  const { marker, text } = data.paragraphs[index];
  const claimed = presentStretches(index);
  const ends = claimed.flatMap(({ start, end }) => [start, end]);
  const cuts = [...new Set([0, ...ends, text.length])].sort((one, other) => one - other);
  const segments = cuts.slice(1).map((end, at) => {
    const covering = claimed.filter((stretch) => stretch.start <= cuts[at] && end <= stretch.end);
    return segment(text.slice(cuts[at], end), covering, end);
  });
  fill(paragraphNodes[index], marker && element("span", "marker", marker), segments);
}

function paintClaimed() {
  // Painting drops a selection of words, and the workspace looks for changes while someone reads.
  const showing = [fingerprint(journal), selection.entry];
  if (showing.every((part, at) => part === painted[at])) return;
  painted = showing;
  paragraphNodes.forEach((node, index) => {
    if (presentStretches(index).length || node.querySelector(".cited-settled")) paint(index);
  });
}

/** One button, which follows the pointer from paragraph to paragraph. */
function offerWriting() {
  const write = element("button", {
    type: "button",
    id: "write",
    title: "为本段补录规则",
    ariaLabel: "为本段补录规则",
  });
  paragraphNodes.slice(0, passages.length).forEach((node, index) => {
    node.onmouseenter = () => {
      write.onclick = () => editItem(passages[index], decisionOf(passages[index])?.note ?? "");
      if (data.paragraphs[index].text) node.append(write);
    };
  });
}

/** @param {TextRange[]} ranges */
export function scrollToWords([first]) {
  const node = paragraphNodes[first?.[0]];
  if (!node) return;
  showDocument(documentOf(first[0]));
  const chosen = node.querySelector(".chosen:is(.role-bound, .role-unknown)") ?? node.querySelector(".chosen");
  (chosen ?? node).scrollIntoView({ block: "center" });
  if (!chosen) node.animate([{ background: "var(--chosen)" }, { background: "transparent" }], 1500);
}

/** @param {Rewrite} rewrite */
function rewriteNote({ old, words, from, by, ranges }) {
  const verb = !words ? "删除" : old.length ? "改为：" : "增加：";
  const origin = button(by, () => scrollToWords(ranges), "link");
  return element("div", "rewrite", element("b", "", from && `${from} 起`, verb), words, origin);
}

export function startText() {
  claimAll();
  const texts = data.documents.map(() => element("div"));
  const showText = () => {
    texts.forEach((text, index) => (text.hidden = !isInShownDocument(data.documents[index].paragraphs[0])));
    byId("text").scrollTop = 0;
  };
  data.paragraphs.forEach(({ depth, style, page }, index) => {
    const node = paragraphNodes[index];
    node.className = `depth-${Math.min(depth, 6)} ${style}`;
    if (page) node.dataset.page = `第 ${page} 页`;
    paint(index);
    const notes = data.rewrites.filter(({ paragraph }) => paragraph === index).map(rewriteNote);
    texts[documentOf(index)].append(node, ...notes);
  });
  fill(byId("paragraphs"), texts);
  showText();
  documentChanged.listen(showText);
  offerWriting();
  journalChanged.listen(paintClaimed);
  selectionChanged.listen(() => {
    paintClaimed();
    if (!selection.inText) scrollToWords(selection.entry?.sources[0]?.ranges ?? []);
  });
}
