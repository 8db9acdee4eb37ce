// Keyboard use. The help dialog in page.html lists the keys.

import { data } from "./data.js";
import { byId, dialogById } from "./dom.js";
import { cardOf, chooseNext, chooseNextUnreviewed } from "./list.js";
import { saveReview } from "./saving.js";
import { selection } from "./selection.js";

/** @type {Record<string, () => unknown>} */
const KEYS = {
  j: () => chooseNext(1),
  k: () => chooseNext(-1),
  n: chooseNextUnreviewed,
  "/": () => byId("search").focus(),
  "?": () => dialogById("help").showModal(),
};

/**
 * What a key does. Those that decide press a button of the chosen card, if it is in view.
 * @param {string} key
 */
function actionOf(key) {
  if (key in KEYS) return KEYS[key];
  const card = selection.entry && cardOf(selection.entry);
  const buttons = card?.checkVisibility() ? [...card.querySelectorAll("button")] : [];
  const pressed = buttons.find((button) => button.ariaKeyShortcuts === key);
  return pressed && (() => pressed.click());
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const key = event.key?.toLowerCase();
  const isChord = event.ctrlKey || event.metaKey || event.altKey;
  if (event.isComposing || document.querySelector("dialog[open]")) return;
  if (isChord && key === "s" && !data.locked) {
    event.preventDefault();
    return data.hosting ? undefined : saveReview();
  }
  if (
    (event.target instanceof HTMLInputElement && event.target.type !== "checkbox") ||
    event.target instanceof HTMLSelectElement
  ) {
    if (key === "escape" || (key === "enter" && event.target.id)) event.target.blur();
    return;
  }
  // A key that is held down must not sign one rule after another.
  const action = !isChord && (!event.repeat || key in KEYS) && actionOf(key);
  if (!action) return;
  event.preventDefault();
  action();
}

export function startKeyboard() {
  addEventListener("keydown", onKey);
}
