// What the page was written with.

import { byId } from "./dom.js";

/** @type {PageData} */
export const data = JSON.parse(byId("data").textContent);

const mainParagraphs = data.paragraphs.slice(0, data.documents[0]?.paragraphs[1]);

/**
 * Each paragraph of the main document as an item, so that a rule can be written on any. See `isPresent`.
 * @type {Item[]}
 */
export const passages = mainParagraphs.map(({ key, clause, text: quote, figures }, index) => ({
  // Like the fund's own item, a paragraph has no details.
  ...data.fund,
  subject: { key, kind: "passage", clause, quote, reads: "" },
  rule: null,
  review: null,
  known_figures: figures,
  sources: [{ clause, place: "", quote, ranges: [[index, 0, quote.length]], marks: [] }],
  results: data.items.find(({ subject }) => subject.key === key)?.results ?? [],
}));

export const items = [...data.items.filter(({ subject }) => subject.kind !== "passage"), ...passages, data.fund];

/** @type {Entry[]} */
export const entries = [...items, ...data.notices];

/**
 * @param {Entry} entry
 * @returns {entry is Item}
 */
export function isItem(entry) {
  return "subject" in entry;
}

/**
 * @param {string} vocabulary
 * @param {string} name
 */
export function choiceOf(vocabulary, name) {
  return data.vocabulary[vocabulary].find((choice) => choice.name === name);
}

/**
 * @param {string} vocabulary
 * @param {string} name
 */
export function labelOf(vocabulary, name) {
  return choiceOf(vocabulary, name)?.label ?? name;
}
