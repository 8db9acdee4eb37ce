// What the page was written with.

import { byId } from "./dom.js";

/** @type {PageData} */
export const data = JSON.parse(byId("data").textContent);

/** @type {Entry[]} */
export const entries = [...data.items, ...data.notices];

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
