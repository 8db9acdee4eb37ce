// Which entry is chosen. The text and the list both follow it.

import { Signal } from "./dom.js";

export const selection = {
  /** @type {Entry | undefined} */
  entry: undefined,
  /** Chosen by a click in the text, which therefore should not scroll. */
  inText: false,
};

export const selectionChanged = new Signal();

/** @param {Entry | undefined} entry */
export function choose(entry, inText = false) {
  Object.assign(selection, { entry, inText });
  selectionChanged.send();
}
