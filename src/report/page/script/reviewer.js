// The reviewer's name, and what else the browser remembers.

import { inputById, toast } from "./dom.js";

const REVIEWER_KEY = "tuoguan:reviewer";

/** @param {string} key */
export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {unknown} value
 */
export function remember(key, value) {
  try {
    localStorage.setItem(key, JSON.stringify(value));
  } catch {
    // Storage is off or full. The warning on leaving the page still guards unsaved work.
  }
}

/** The reviewer's name. Where there is none yet, it is asked for. */
export function reviewerName() {
  const input = inputById("reviewer");
  if (!input.value.trim()) {
    toast("请先填写审核人姓名。");
    input.focus();
  }
  return input.value.trim();
}

/**
 * The name of a second reviewer, who cannot be the first.
 * @param {string} first
 */
export function secondReviewerName(first) {
  const plain = (/** @type {string} */ name) => name.normalize("NFKC").replace(/\s/g, "");
  const name = reviewerName();
  if (!name || plain(name) !== plain(first)) return name;
  toast("复核人不能是审核人本人，请换人复核。");
  return "";
}

export function startReviewer() {
  const reviewer = inputById("reviewer");
  reviewer.value = recall(REVIEWER_KEY) ?? "";
  reviewer.oninput = () => remember(REVIEWER_KEY, reviewer.value);
}
